using Railgap.Cli.Commands.Programmes.Batches;
using Railgap.Tests.Support;

namespace Railgap.Tests.Programmes;

public class ResumingTests
{
    private static readonly string[] ThreeWorks =
    [
        "first,AB,5h,#15 7:00,#15 9:00",
        "second,BC,5h,#17 7:00,#17 9:00",
        "third,DE,5h,#19 7:00,#19 9:00",
    ];

    private static int Solved(Run run) => (int)run.Json["problemsSolved"]!;

    private static string Table(string folder) => File.ReadAllText(Path.Combine(folder, "programme.csv"));

    [Fact]
    public void A_run_that_was_cut_off_goes_on_from_its_answers()
    {
        using var week = new WeekOfWorks().With("", ThreeWorks);
        Assert.True(Solved(week.Plan()) >= 3);
        string whole = Table(week.Out);
        Assert.Equal(0, Solved(week.Plan()));

        string[] answers = Directory.GetFiles(Path.Combine(week.Out, "state"), "*.json", SearchOption.AllDirectories);
        File.Delete(answers[0]);
        File.WriteAllText(answers[1], "{\"status\": \"opti");
        File.Delete(Path.Combine(week.Out, "programme.csv"));
        Assert.Equal(2, Solved(week.Plan()));
        Assert.Equal(whole, Table(week.Out));
    }

    [Fact]
    public void After_one_row_changes_only_that_work_is_solved_again()
    {
        using var week = new WeekOfWorks().With("", ThreeWorks);
        week.Plan();
        week.With("", ["fourth,AB,3h,#16 7:00,", .. ThreeWorks[1..]]);
        Assert.Equal(1, Solved(week.Plan()));
        var plans = Directory.GetDirectories(Path.Combine(week.Out, "plans")).Select(Path.GetFileName);
        Assert.Equal(["fourth", "second", "third"], plans.Order());
    }

    [Fact]
    public void Another_date_with_the_same_trains_is_not_solved_again()
    {
        using var week = new WeekOfWorks().With("", "W,BC,5h,#16 7:00,");
        week.Plan();
        Assert.Equal(0, Solved(week.With("", "W,BC,5h,#18 7:00,").Plan()));
        Assert.Contains("T3-8", File.ReadAllText(Path.Combine(week.Out, "plans/W/timetable.csv")));
        Assert.Equal(1, Solved(week.With("", "W,BC,5h,#21 7:00,").Plan()));
    }

    [Fact]
    public void An_outdated_plan_stays_if_it_holds_a_users_file()
    {
        using var week = new WeekOfWorks().With("", "old,BC,2h,#16 0:00,");
        week.Plan();
        string notes = Path.Combine(week.Out, "plans/old/notes.txt");
        File.WriteAllText(notes, "Ring the signaller.");
        Assert.Contains("plans/old is no plan of this programme", week.With("", "new,BC,2h,#16 0:00,").Plan().Error);
        Assert.True(File.Exists(notes));
    }

    /// <summary>
    /// The variable says that Slurm's commands lead to the cluster of <c>.ci/slurm</c>, and no real one.
    /// </summary>
    [Fact]
    public void A_cluster_gives_the_same_programme_and_a_failed_task_is_sent_again()
    {
        Assert.SkipUnless(Environment.GetEnvironmentVariable("RAILGAP_TEST_SLURM") == "1", "There is no test cluster.");
        using var week = new WeekOfWorks().With("", [.. ThreeWorks, "fourth,CD,4h,#17 6:00,#17 12:00"]);
        week.PlanInto(week["here"], "--effort", "0.5");
        Run onCluster = week.PlanInto(week["the cluster's"], "--effort", "0.5", "--slurm");
        Assert.True(onCluster.Code == 0, onCluster.Error);
        Assert.Equal(Table(week["here"]), Table(week["the cluster's"]));

        string railgap = string.Join(' ', SlurmCluster.ThisProgram().Select(word => $"'{word}'"));
        string failsOnce = $"#!/bin/sh\nmkdir '{week["failed"]}' && exit 1\nexec {railgap} \"$@\"\n";
        File.WriteAllText(week["worker"], failsOnce);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(week["worker"], UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Run retried = week.With("", "W,BC,5h,#16 7:00,").Plan("--slurm", "--worker", week["worker"]);
        Assert.True(retried.Code == 0, retried.Error);
        Assert.Contains("Sending 1 task to the cluster again", retried.Error);
    }
}
