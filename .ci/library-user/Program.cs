// A user's program, which sees only the packages. .ci/try-tool builds and runs it away from the checkout.
using Railgap.Formats;
using Railgap.Reports;
using Railgap.Rescheduling;

Answer<RescheduleResult> answer = Scenario.Open("line.xlsx").Reschedule();
Console.WriteLine(answer.Summary);
answer.ToScenario().Save("library/revised");
File.WriteAllText("library/revised.json", answer.ToJson());
answer.WriteReport("library/revised.html");
answer.WriteHandOver("library/notice.xlsx");

// This loads OR-Tools' native code, which the packages must bring with them.
Console.WriteLine(Scenario.Open("freight").RouteFreight().Summary);
