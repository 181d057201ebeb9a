using System.Text;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Programmes;
using Railgap.Formats.Saving;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Programmes;
using Railgap.Programmes.Plans;
using Railgap.Reports;

namespace Railgap.Cli.Commands.Programmes;

/// <summary>The folder that a programme is written to, and that holds its answers from one run to the next.</summary>
internal sealed class ProgrammeFolder : IDisposable
{
    private const string TableFile = "programme.csv";
    private const string CalendarFile = "programme.ics";
    private const string ReportFile = "report.html";
    private const string PartialPlan =
        "This plan holds only the trains within reach of its works. It was checked against all the others.";

    private readonly string _path;
    private readonly Terminal _terminal;
    private readonly FileStream _lock;

    /// <summary>Takes the folder for this run alone.</summary>
    public ProgrammeFolder(string path, Terminal terminal)
    {
        (_path, _terminal) = (path, terminal);
        Directory.CreateDirectory(State);
        try
        {
            _lock = new FileStream(
                Path.Combine(State, "lock"),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None
            );
        }
        catch (IOException)
        {
            const string Remedy = "Wait for it to end, or name another folder.";
            throw new InputException("--out", "Another run is planning a programme here.", Remedy, path);
        }
    }

    public string Answers => Path.Combine(State, "answers");

    public string ClusterTasks => Path.Combine(State, "slurm");

    private string State => Path.GetFullPath(Path.Combine(_path, "state"));

    /// <summary>Refuses a place where the programme would replace its own input.</summary>
    public static void Check(string path, IEnumerable<string> inputs)
    {
        foreach (string input in inputs)
        {
            foreach (string file in new[] { TableFile, CalendarFile, ReportFile })
                OutputPath.CheckFile("--out", string.IsNullOrWhiteSpace(path) ? path : Path.Combine(path, file), input);
        }
    }

    /// <summary>Each plan as a scenario that <c>check</c> and the other commands read.</summary>
    public void WritePlans(
        PlanFolders folders,
        ScenarioCalendar? calendar,
        ProgrammeCaveats caveats,
        Provenance provenance
    )
    {
        var progress = new StageProgress(_terminal.Error, "Writing", folders.Plans.Count, "plan");
        foreach (var works in folders.Plans)
        {
            AppliedPlan plan = works.Key;
            _terminal.Stop.ThrowIfCancellationRequested();
            LocalProblem local = plan.Plan.Problem();
            var tables = new RescheduleTables(ProblemTables.Write(local, calendar));
            Scenario result = tables.Write(plan.Plan.Record.ToResult(tables.Problem));
            result = provenance.AddTo(result, [PartialPlan, .. works.SelectMany(caveats.Of).Distinct()]);
            result.Save(Path.Combine(_path, folders.PathOf(plan)));
            foreach (string warning in result.Warnings)
                Warn(warning);
            progress.Advance();
        }
        RemoveOutdatedPlans(folders);
    }

    /// <summary>The table, the calendar and the report, all three or none.</summary>
    public void WriteOverview(
        ProgrammeResult result,
        PlanFolders folders,
        ScenarioCalendar? calendar,
        ProgrammeCaveats caveats,
        ReportPage page
    )
    {
        Table table = ProgrammeTable.Write(result, calendar, folders, caveats.Of);
        List<(string Name, Action<Stream> Write)> files =
        [
            (TableFile, stream => CsvFile.Write(table, stream)),
            (ReportFile, Text(HtmlReport.Render(page))),
        ];
        if (calendar is not null)
            files.Add((CalendarFile, Text(ProgrammeCalendar.Write(result, calendar, caveats.Of))));
        WholeFolder.Write(_path, files, outdated: calendar is null ? [CalendarFile] : [], Warn);
        _terminal.Error.WriteLine($"Wrote {Words.List(files.Select(file => file.Name).Append("plans"))} in {_path}");

        static Action<Stream> Text(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));
    }

    public void Dispose() => _lock.Dispose();

    /// <summary>A plan of an earlier run must not pass for part of this one, but a user's work in it stays.</summary>
    private void RemoveOutdatedPlans(PlanFolders current)
    {
        var parent = new DirectoryInfo(Path.Combine(_path, PlanFolders.Parent));
        var names = new HashSet<string>(current.Names, StringComparer.OrdinalIgnoreCase);
        foreach (DirectoryInfo old in parent.Exists ? parent.GetDirectories() : [])
        {
            if (names.Contains(old.Name))
                continue;
            if (old.LinkTarget is null && old.GetFileSystemInfos().All(IsUntouched))
                old.Delete(recursive: true);
            else
                Warn($"{PlanFolders.Parent}/{old.Name} is no plan of this programme. It stays, as you changed it.");
        }

        static bool IsUntouched(FileSystemInfo entry) =>
            entry is FileInfo { Length: > 0 } && Authorship.Of(entry.FullName) == Author.Railgap;
    }

    private void Warn(string warning) => _terminal.Error.WriteLine($"warning: {warning}");
}
