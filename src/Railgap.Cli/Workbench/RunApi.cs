using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Railgap.Formats.Json;
using Railgap.Reports;

namespace Railgap.Cli.Workbench;

/// <summary>The part of the API that asks questions, follows them, and hands back their answers.</summary>
internal static class RunApi
{
    private const string Json = "application/json",
        Run = "/runs/{id:int}";

    public static void Map(RouteGroupBuilder api, Workspace workspace)
    {
        api.WithMetadata(new ProducesResponseTypeMetadata(StatusCodes.Status400BadRequest, typeof(ErrorList), [Json]));
        api.MapGet("/commands", QuestionForm.Describe).WithSummary("The commands and their options.");

        api.MapPost("/answers", (RunRequest request, HttpResponse response) =>
                AnswerAtOnce(workspace, request, response)
            )
            .WithSummary(
                "Ask a question and wait for the document that --json prints. Closing the connection stops the search."
            )
            .Produces<JsonObject>();

        api.MapPost("/runs", (RunRequest request) =>
            {
                QuestionRun run = Start(workspace, request);
                return TypedResults.Accepted($"/api/runs/{run.Id}", run.Describe());
            })
            .WithSummary("Ask a question without waiting.");

        api.MapGet(Run, (int id) => workspace.Run(id).Describe()).WithSummary("How a run stands.");
        api.MapPost($"{Run}/stop", (int id) =>
            {
                workspace.Run(id).Stop();
                return workspace.Run(id).Describe();
            })
            .WithSummary("End the search, and keep its best plan so far.");
        api.MapDelete(Run, (int id) =>
            {
                workspace.Forget(workspace.Run(id));
                return TypedResults.NoContent();
            })
            .WithSummary("Stop a run and forget it.");

        api.MapGet($"{Run}/result", (int id) =>
                Results.Text(ResultJson.ToText(workspace.Run(id).Outcome.Json()), Json, Encoding.UTF8)
            )
            .WithSummary("The document that --json prints.")
            .Produces<JsonObject>();
        api.MapGet($"{Run}/page", (int id) => Results.Text(workspace.Run(id).Page().ToJson(), Json, Encoding.UTF8))
            .WithSummary(
                "What the workbench draws: the answer, or the best plan so far. Its shape may change between versions."
            )
            .Produces<JsonObject>();
        api.MapGet($"{Run}/report.html", (int id) =>
                Results.File(
                    Encoding.UTF8.GetBytes(HtmlReport.Render(workspace.Run(id).Page())),
                    "text/html",
                    FileName(workspace.Run(id)) + ".html"
                )
            )
            .WithSummary("The file that --report writes.")
            .Produces<string>(contentType: "text/html");
        api.MapTables(Run, "The scenario that --out writes,", id =>
            (FileName(workspace.Run(id)), workspace.Run(id).Result)
        );
        api.MapPost($"{Run}/scenario", (int id) =>
                ScenarioApi.Describe(workspace.Add(FileName(workspace.Run(id)), workspace.Run(id).Result))
            )
            .WithSummary("Open a run's result as a new scenario, to ask further questions of it.");
    }

    private static QuestionRun Start(Workspace workspace, RunRequest request) =>
        workspace.Start(workspace.Scenario(request.Scenario), QuestionForm.Fill(request.Command, request.Options));

    private static async Task AnswerAtOnce(Workspace workspace, RunRequest request, HttpResponse response)
    {
        QuestionRun run = Start(workspace, request);
        try
        {
            await run.Finished.WaitAsync(response.HttpContext.RequestAborted);
            response.ContentType = Json + "; charset=utf-8";
            await response.WriteAsync(ResultJson.ToText(run.Outcome.Json()));
        }
        finally
        {
            workspace.Forget(run);
        }
    }

    private static string FileName(QuestionRun run) => $"{Downloads.Stem(run.Scenario.Name)}-{run.Command}-{run.Id}";
}

/// <summary>A question for a scenario. Options go by their names on the command line, without the dashes.</summary>
internal sealed record RunRequest(int Scenario, string Command, Dictionary<string, JsonElement>? Options = null);
