using System.CommandLine;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Model;

namespace Railgap.Cli.Hosting;

/// <summary>
/// A command that reads a scenario and answers. <see cref="Answer"/> touches neither files nor the console,
/// so the workbench asks the same questions and gets the same documents.
/// </summary>
internal abstract class Question(string name, string description) : Verb(name, description)
{
    private readonly Argument<string> _input = new("scenario");
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print one JSON document instead of the summary.",
    };
    private readonly Option<string> _out = new("--out")
    {
        Description = "Write the result as a scenario: a folder, or an .xlsx workbook.",
        HelpName = "path",
    };
    private readonly Option<bool> _overwrite = new("--overwrite")
    {
        Description = "Let --out replace the input. What it replaces is backed up.",
    };
    private readonly ScenarioInput _source = new();
    private readonly ReportOutput _report = new();
    private readonly HandOverOutput _handOver = new();

    /// <summary>The question's own options. None may name a file: the workbench offers them all to a browser.</summary>
    public abstract IEnumerable<Option> Options { get; }

    /// <summary>False for a question whose answer is no scenario.</summary>
    protected virtual bool HasOut => true;

    /// <summary>
    /// True for a question whose result is a revised timetable, which a works notice can be made from.
    /// </summary>
    protected virtual bool HasHandOver => false;

    /// <summary>False for a question that needs tables which no feed has.</summary>
    protected virtual bool TakesFeeds => true;

    /// <summary>The answer as people and programs get it. Hosts call this.</summary>
    public Outcome Ask(Request request) => Answering.Ask(this, request);

    /// <summary>How many days of trains, from the calendar's first, the options ask about.</summary>
    public int DaysAsked(ParseResult arguments, ScenarioCalendar calendar)
    {
        using var display = TimeDisplay.Use(calendar);
        return LastTimeAsked(arguments) is { } end ? calendar.DaysUpTo(end) : 1;
    }

    /// <summary>The bare answer, which <see cref="Ask"/> completes.</summary>
    public abstract Outcome Answer(Request request);

    public override void Declare(Command command)
    {
        _input.Description = TakesFeeds
            ? "A folder of CSV files, an .xlsx workbook, or a GTFS feed or CIF file with --date."
            : "A folder of CSV files, or an .xlsx workbook.";
        command.Arguments.Add(_input);
        List<Option> options = [.. Options];
        if (TakesFeeds)
            options.AddRange(_source.Options);
        options.Add(_json);
        if (HasOut)
            options.AddRange(_out, _overwrite);
        options.AddRange(_report.Options);
        if (HasHandOver)
            options.Add(_handOver.Option);
        options.ForEach(command.Options.Add);
    }

    public sealed override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        string input = arguments.GetRequiredValue(_input);
        string? target = HasOut ? arguments.GetValue(_out) : null;
        CheckOutputs(arguments, input, target);

        using var progress = new ProgressLine(terminal);
        var request = new Request(arguments, new Lazy<Scenario>(Open), progress, terminal.Stop)
        {
            MoreDays = TakesFeeds ? MoreDays : null,
        };
        Outcome outcome;
        try
        {
            outcome = AnswerFromDisk(input, request);
            if (target is not null)
                outcome.Result?.Invoke().Save(target);
        }
        finally
        {
            progress.Clear();
            foreach (string warning in request.Warnings)
                terminal.Error.WriteLine($"warning: {warning}");
        }

        WriteAlerts(arguments, outcome, terminal);
        if (target is not null && outcome.Result is null)
            terminal.Error.WriteLine($"There is no result to write to {target}.");
        else if (target is not null)
            terminal.Error.WriteLine($"Wrote {target}");
        _report.Write(arguments, Name, input, outcome, progress.History, request.Warnings, terminal);
        if (HasHandOver)
            _handOver.Write(arguments, input, outcome, terminal);
        string answer = arguments.GetValue(_json) ? ResultJson.ToText(outcome.Json()) : outcome.Summary.TrimEnd();
        terminal.Out.WriteLine(answer);
        return outcome.Code;

        Scenario Open() =>
            TakesFeeds
                ? _source.Open(input, arguments, terminal, calendar => DaysAsked(arguments, calendar))
                : Scenario.Open(input);

        Scenario? MoreDays(int days)
        {
            progress.Clear();
            Scenario? longer = _source.OpenFeed(input, arguments, terminal, _ => days);
            if (longer is not null)
                progress.Forget();
            return longer;
        }
    }

    /// <summary>The last moment that the options alone ask about; null if they name none.</summary>
    protected virtual Time? LastTimeAsked(ParseResult arguments) => null;

    /// <summary>For a question that, on the command line only, also reads files other than a scenario.</summary>
    protected virtual Outcome AnswerFromDisk(string input, Request request) => Ask(request);

    /// <summary>Refuses a bad path before any work is done.</summary>
    private void CheckOutputs(ParseResult arguments, string input, string? target)
    {
        if (target is not null)
            OutputPath.CheckScenario(target, input, arguments.GetValue(_overwrite));
        _report.Check(arguments, input);
        if (HasHandOver)
            _handOver.Check(arguments, input, target, _report.Target(arguments));
    }

    /// <summary>Repeats the alerts on standard error, unless a person reads the summary on a screen.</summary>
    private void WriteAlerts(ParseResult arguments, Outcome outcome, Terminal terminal)
    {
        bool isOnScreenAnyway = terminal.IsInteractive && !arguments.GetValue(_json);
        if (isOnScreenAnyway)
            return;
        foreach (string alert in outcome.Alerts)
            terminal.Error.WriteLine($"warning: {alert}");
    }
}
