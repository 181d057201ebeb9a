using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Formats.Tables;
using Railgap.Solving;
using Railgap.Tests.Support;

namespace Railgap.Tests.Releases;

/// <summary>What a script or a stored file relies on in each release's command line still holds.</summary>
public class ReleaseTests
{
    public static TheoryData<string> Versions => Release.Versions;

    [Theory]
    [MemberData(nameof(Versions))]
    public void Its_files_open_without_a_warning_and_give_the_same_cost_with_every_field(string version)
    {
        var release = new Release(version);
        Assert.All(release.Records("answers.jsonl"), stored =>
        {
            Run run = release.Repeat(stored);
            Assert.Equal("", run.Error);
            AssertSameAnswer(stored["answer"]!, run.Json);
        });
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Its_options_still_exist(string version)
    {
        var commands = File.ReadLines(new Release(version).PathOf("options.txt")).Select(line => line.Split(' '));
        Assert.All(commands, words =>
        {
            var help = Run.Railgap(words[0], "--help");
            Assert.Contains($"railgap {words[0]} ", help.Out);
            Assert.All(words[1..], option => Assert.Contains($"  {option} ", help.Out));
        });
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Its_commands_exit_with_the_same_code_and_status(string version)
    {
        var release = new Release(version);
        Assert.All(release.Records("exit-codes.jsonl"), stored =>
        {
            Run run = release.Repeat(stored);
            string? status = run.Out == "" ? null : (string?)run.Json["status"];
            Assert.Equal(((int)stored["exit"]!, (string?)stored["status"]), (run.Code, status));
        });
    }

    /// <summary>
    /// No stored command can pin these two: a better search or a mended bug would change its outcome.
    /// </summary>
    [Fact]
    public void No_answer_exits_with_3_and_a_bug_with_70()
    {
        Assert.Equal(3, (int)Outcome.CodeFor(Status.Unknown));
        Assert.Equal(70, (int)ExitCode.Bug);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Its_conflicts_are_still_found_under_the_same_rule(string version)
    {
        var release = new Release(version);
        Assert.All(release.Records("conflicts.jsonl"), stored =>
        {
            Run run = release.Repeat(stored);
            Assert.Equal(1, run.Code);
            Assert.Empty(Conflicts(stored).Except(Conflicts(run.Json)));
        });

        static IEnumerable<string> Conflicts(JsonNode document) =>
            from conflict in document["conflicts"]!.AsArray()
            let trains = conflict["trains"]!.ToJsonString()
            let span = ((decimal)conflict["start"]!, (decimal)conflict["end"]!)
            select $"{conflict["rule"]} at {conflict["place"]}, {trains}, {span}";
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Its_results_open_whole_as_a_folder_and_as_a_workbook(string version)
    {
        var release = new Release(version);
        Assert.All(release.Records("results.jsonl"), stored =>
        {
            string folder = release.PathOf((string)stored["result"]!);
            var rowsOnDisk = Directory
                .GetFiles(folder)
                .Select(file => (Path.GetFileNameWithoutExtension(file), File.ReadLines(file).Count() - 1));
            foreach (string result in (string[])[folder, folder + ".xlsx"])
            {
                var rowsRead = Scenario.Open(result).Tables.Select(table => (table.Name, table.Rows.Count));
                Assert.Equal(rowsOnDisk.Order(), rowsRead.Order());
                var check = Run.Railgap("check", result);
                Assert.Equal((0, ""), (check.Code, check.Error));
            }
        });
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Its_commands_still_write_every_table_and_column(string version)
    {
        var release = new Release(version);
        Assert.All(release.Records("results.jsonl"), stored =>
        {
            using var folder = new TempFolder();
            foreach (string form in (string[])["", ".xlsx"])
            {
                Run run = release.Repeat(stored, "--out", folder["result" + form]);
                Assert.Equal((int)stored["exit"]!, run.Code);
                AssertSameAnswer(stored["answer"]!, run.Json);
                string then = release.PathOf((string)stored["result"]! + form);
                Assert.Empty(Columns(then).Except(Columns(folder["result" + form])));
            }
        });

        static IEnumerable<string> Columns(string scenario) =>
            from table in Scenario.Open(scenario).Tables
            from header in table.Headers
            select $"{table.Name}.{header}";
    }

    [Fact]
    public void The_buses_of_release_0_1_have_the_same_cells()
    {
        var release = new Release("0.1");
        using var folder = new TempFolder();
        Run.Railgap("reschedule", release.PathOf("inputs/short-turn"), "--max-delay", "30m", "--out", folder.Path);

        Table then = Buses(release.PathOf("results/buses"));
        Table today = Buses(folder.Path);
        Assert.Equal(then.Rows, today.Rows.Select(row => then.Headers.Select(name => row[today.IndexOf(name)])));

        static Table Buses(string scenario) => Scenario.Open(scenario).Tables.Single(table => table.Name == "buses");
    }

    private static void AssertSameAnswer(JsonNode stored, JsonNode today)
    {
        Assert.Equal((string?)stored["status"], (string?)today["status"]);
        Assert.Equal((decimal?)stored["objective"], (decimal?)today["objective"]);
        Release.AssertHasEveryField(stored, today);
    }
}
