using Railgap.Cli.Commands;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Cli;

public class UsageTests
{
    [Theory]
    [InlineData("reschedul plan", "There is no command 'reschedul'. Did you mean 'reschedule'?")]
    [InlineData("plan.xlsx", "There is no command 'plan.xlsx'. See 'railgap --help'.")]
    [InlineData("reschedule plan --durtion 4h", "'reschedule' has no option --durtion. Did you mean '--duration'?")]
    [InlineData(
        "reschedule plan --Time_Limit=4s",
        "'reschedule' has no option --Time_Limit. Did you mean '--time-limit'?"
    )]
    [InlineData("reschedule --jsn plan", "'reschedule' has no option --jsn. Did you mean '--json'?")]
    [InlineData("check plan --frontier", "'check' has no option --frontier. See 'railgap check --help'.")]
    public void A_mistyped_word_gets_one_error_with_the_word_that_was_meant(string line, string error)
    {
        var run = Run.Railgap(Run.Split(line));
        Assert.Equal((2, $"error: {error}"), (run.Code, run.Error.TrimEnd()));
    }

    [Fact]
    public void The_help_lists_every_command_under_its_purpose()
    {
        var run = Run.Railgap("--help");
        Assert.Equal(0, run.Code);
        Assert.Matches(@"Plan works:\s+reschedule +Close track", run.Out);
        Assert.All(Verbs.All(), verb => Assert.Contains($"  {verb.Name} ", run.Out));
    }

    [Fact]
    public void Dispatch_sends_a_scenario_to_reschedule()
    {
        var run = Run.Railgap("dispatch", Repository.Example("two-trains"));
        Assert.Equal(2, run.Code);
        Assert.Contains("railgap reschedule", run.Error);
    }

    [Fact]
    public void Control_characters_in_a_name_reach_json_but_not_the_terminal()
    {
        const string Name = "\e[2J\u009B1";
        using var queue = TempFolder.With(("queue", $"train,from\n{Name},A\n2,B"));
        string[] words = ["single-track", queue.Path, "--run", "30m", "--headway", "4m", "--minimize", "makespan"];
        Assert.Contains("\uFFFD[2J\uFFFD1 ", Run.Railgap(words).Out);
        Assert.Contains(
            Name,
            Run.Railgap([.. words, "--json"]).Json["trains"]!.AsArray().Select(train => (string?)train!["train"])
        );
    }

    [Theory]
    [InlineData(0, 0, "0%")]
    [InlineData(0.004, 0, "<1%")]
    [InlineData(0.125, 1, "12.5%")]
    [InlineData(0.9999, 1, ">99.9%")]
    [InlineData(1, 1, "100.0%")]
    public void A_share_is_never_rounded_to_none_or_all(double share, int decimals, string text) =>
        Assert.Equal(text, Words.Percent(share, decimals));
}
