using System.Text;
using Railgap.Checking;
using Railgap.Dispatching;
using Railgap.Formats;
using Railgap.Formats.Displib;
using Railgap.Tests.Support;

namespace Railgap.Tests.Dispatching;

public sealed class DisplibFileTests : IDisposable
{
    private const string Problem = """
        {"trains": [[{"start_ub": 0, "min_duration": 5, "resources": [{"resource": "Łódź", "release_time": 2}],
                      "successors": [1]}, {"successors": []}],
                    [{"start_lb": 1, "resources": [{"resource": "Łódź"}], "successors": [1]}, {"successors": []}]],
         "objective": [{"type": "op_delay", "train": 1, "operation": 1, "threshold": 3, "coeff": 2, "increment": 4}]}
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(
        "\"min_duration\": 5",
        "\"min_duration\": -5",
        "p.json, trains[0][0].min_duration, value '-5': This is not a whole number in range."
    )]
    [InlineData("\"min_duration\": 5", "\"min_duration\": 5.5", "trains[0][0].min_duration, value '5.5'")]
    [InlineData("\"min_duration\": 5", "\"min_duration\": \"5\"", "without quotes")]
    [InlineData("\"min_duration\": 5", "\"min_duration\": 1e400", "value '1e400'")]
    [InlineData("\"min_duration\": 5", "\"min_duration\": 100000000000", "would end after")]
    [InlineData(
        "\"min_duration\": 5",
        "\"min_duraton\": 5",
        "trains[0][0], value 'min_duraton': This key is not part of the format."
    )]
    [InlineData("\"min_duration\": 5", "\"start_ub\": 5", "Duplicate property 'start_ub'")]
    [InlineData(
        "\"min_duration\": 5",
        "\"min_duration\" 5",
        "p.json, line 1, position 45: This cannot be read as JSON"
    )]
    [InlineData("\"min_duration\": 5", "\"\\ud800\": 5", "This cannot be read as JSON")]
    [InlineData("Łódź", "\\ud800", "half of a Unicode character")]
    [InlineData("\"Łódź\"", "7", "trains[0][0].resources[0].resource, value '7': This is not text.")]
    [InlineData(
        "[1]",
        "[0]",
        "Operation 0 of train 0 has the successor 0, which is not one of the train's later operations."
    )]
    [InlineData("[1]", "[]", "Operation 0 of train 0 has no successors")]
    [InlineData("{\"successors\": []}", "{}", "trains[0][1]: The key 'successors' is missing.")]
    [InlineData("\"trains\": [", "\"trains\": [[],", "Train 0 has no operations.")]
    [InlineData("\"train\": 1", "\"train\": 2", "A cost names operation 1 of train 2, which does not exist.")]
    [InlineData("\"coeff\": 2", "\"coeff\": 9000000000000000000", "too high")]
    [InlineData("op_delay", "op_early", "objective[0].type")]
    [InlineData("[1]", "[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]", "depth")]
    public void A_fault_is_refused_with_its_place(string good, string bad, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() =>
                    DisplibFile.ReadProblem(Save(Problem.Replace(good, bad, StringComparison.Ordinal)))
                )
                .Message
        );

    [Fact]
    public void A_file_beyond_the_size_limit_is_refused_unread()
    {
        using (FileStream file = File.Create(_folder["big.json"]))
            file.SetLength(Limits.FileBytes + 1);
        Assert.Contains(
            "beyond the limit",
            Assert.Throws<InputException>(() => DisplibFile.ReadProblem(_folder["big.json"])).Message
        );
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_byte_order_mark_and_whole_numbers_with_a_point_are_read(string encoding)
    {
        File.WriteAllText(
            _folder["p.json"],
            Problem.Replace(": 5,", ": 5.0, \"start_lb\": null,", StringComparison.Ordinal),
            Encoding.GetEncoding(encoding)
        );
        DispatchProblem problem = DisplibFile.ReadProblem(_folder["p.json"]);
        Assert.Equal(
            (5, new ResourceUse("Łódź", 2)),
            (problem.Trains[0][0].MinDuration, problem.Trains[0][0].Resources[0])
        );
        Assert.Equal(new DelayCost(1, 1, 3, 2, 4), problem.Costs[0]);
    }

    [Fact]
    public void Bytes_that_are_not_UTF8_are_refused_because_they_could_merge_two_resources()
    {
        File.WriteAllText(_folder["p.json"], Problem, Encoding.Latin1);
        Assert.Contains(
            "UTF-8",
            Assert.Throws<InputException>(() => DisplibFile.ReadProblem(_folder["p.json"])).Message
        );
    }

    [Fact]
    public void Damaged_problems_are_solved_or_refused_and_never_crash()
    {
        int solved = 0,
            refused = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            try
            {
                DispatchSolver.Solve(DisplibFile.ReadProblem(Save(Damage(Problem, seed))), Problems.Patient);
                solved++;
            }
            catch (InputException)
            {
                refused++;
            }
        }
        Assert.True(solved > 30 && refused > 30, $"{solved} solved, {refused} refused");
    }

    [Fact]
    public void Damaged_solutions_are_judged_or_refused_and_never_crash()
    {
        DispatchProblem problem = DisplibFile.ReadProblem(Save(Problem));
        DisplibFile.WriteSolution(_folder["s.json"], DispatchSolver.Solve(problem, Problems.Patient).Events, 12);
        string solution = File.ReadAllText(_folder["s.json"]);
        int faulted = 0,
            refused = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            try
            {
                var (events, cost) = DisplibFile.ReadSolution(Save(Damage(solution, seed)));
                if (DispatchChecker.Check(problem, events, cost).Count > 0)
                    faulted++;
            }
            catch (InputException)
            {
                refused++;
            }
        }
        Assert.True(faulted > 30 && refused > 30, $"{faulted} faulted, {refused} refused");
    }

    private static string Damage(string text, int seed)
    {
        string[] scraps =
        [
            "",
            "0",
            "7",
            "-1",
            "1e9",
            "99999999999",
            "9223372036854775807",
            "null",
            "true",
            "[]",
            "{}",
            "[",
            "}",
            ",",
            "\"",
            "\\",
            "\\ud800",
            "\0",
        ];
        var random = new Random(seed);
        for (int edits = random.Next(1, 3); edits > 0; edits--)
        {
            int at = random.Next(text.Length);
            if (random.Next(3) > 0)
                at += Math.Max(0, text.AsSpan(at).IndexOfAnyInRange('0', '9'));
            text = text[..at] + scraps[random.Next(scraps.Length)] + text[(at + 1)..];
        }
        return text;
    }

    private string Save(string text)
    {
        File.WriteAllText(_folder["p.json"], text);
        return _folder["p.json"];
    }
}
