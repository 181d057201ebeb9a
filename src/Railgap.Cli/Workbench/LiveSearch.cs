using System.Diagnostics;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Reports;
using Railgap.Solving;

namespace Railgap.Cli.Workbench;

/// <summary>
/// A question while it is being answered: its progress, its best plan so far, and the means to stop it.
/// </summary>
internal sealed class LiveSearch : IProgress<SearchProgress>
{
    private readonly QuestionForm _form;
    private readonly SearchInput _input;
    private readonly Request _request;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<SearchProgress> _history = [];
    private Func<Result>? _snapshot;
    private int _plans;

    public LiveSearch(QuestionForm form, SearchInput input, CancellationToken stop)
    {
        _form = form;
        _input = input;
        _request = new Request(form.Arguments, new Lazy<Scenario>(input.Tables), this, stop) { MoreDays = MoreDays };
    }

    /// <summary>Takes as long as the question does.</summary>
    public Outcome Ask()
    {
        try
        {
            return _form.Question.Ask(_request);
        }
        finally
        {
            _clock.Stop();
        }
    }

    public void Report(SearchProgress value)
    {
        lock (_history)
        {
            bool isNewPlan = _snapshot is null || value.Objective != _history[^1].Objective;
            if (value.Snapshot is not null && isNewPlan)
            {
                _snapshot = value.Snapshot;
                _plans++;
            }
            _history.Add(value with { Snapshot = null });
        }
    }

    /// <summary>Fills in how far the search has come.</summary>
    public RunInfo AddProgress(RunInfo run)
    {
        lock (_history)
        {
            return run with
            {
                Seconds = Math.Round(_clock.Elapsed.TotalSeconds, 3),
                Objective = _history.LastOrDefault()?.Objective,
                Bound = _history.LastOrDefault()?.Bound,
                Plans = _request.Preview is null ? 0 : _plans,
            };
        }
    }

    /// <summary>The best plan so far with its pictures; null before the first.</summary>
    public ReportPage? Preview()
    {
        Func<Result>? snapshot;
        lock (_history)
            snapshot = _snapshot;
        return snapshot is not null && _request.Preview is { } present ? PageOf(present(snapshot())) : null;
    }

    public ReportPage PageOf(Outcome outcome)
    {
        List<SearchProgress> history;
        lock (_history)
            history = [.. _history];
        string command = _form.Question.Name;
        return ReportOutput.Page(command, _input.Name, _form.Arguments, outcome, history) with
        {
            Source = _input.Name,
            Asked = Provenance.Of(command, _form.Arguments).CommandLine(InputWords(outcome)),
            Warnings = _request.Scenario.Warnings,
        };
    }

    public RunAnswer AnswerOf(Outcome outcome, ReportPage page)
    {
        Dictionary<string, Action<Stream>> files = new(outcome.Files);
        if (_input.CommandWords is null)
            files[_input.FileName] = _request.Scenario.SaveZip;
        return new RunAnswer(() => ResultJson.ToText(outcome.Json()), page.ToJson, outcome.Result, files);
    }

    /// <summary>A feed's days are those that the answer was given on, however many it was opened with.</summary>
    private List<string> InputWords(Outcome outcome)
    {
        List<string> words = [.. _input.CommandWords ?? [_input.FileName]];
        if (!words.Contains("--date") || outcome.Calendar?.Days is not { } days)
            return words;
        if (words.IndexOf("--days") is >= 0 and var given)
            words.RemoveRange(given, 2);
        return [.. words, "--days", Values.Format(days)];
    }

    /// <summary>The search starts again on them, so what it found before no longer counts.</summary>
    private Scenario? MoreDays(int days)
    {
        Scenario? longer = _input.MoreDays?.Invoke(days);
        if (longer is null || CalendarTable.ReadDays(longer) == CalendarTable.ReadDays(_request.Scenario))
            return null;
        lock (_history)
        {
            _history.Clear();
            _snapshot = null;
        }
        return longer;
    }
}

/// <summary>What a question is asked of.</summary>
/// <param name="Name">The scenario's name.</param>
/// <param name="Tables">Its tables, or those of an earlier result, with the planner's edits.</param>
/// <param name="FileName">The name under which they can be downloaded, if no command words name them.</param>
internal sealed record SearchInput(string Name, Scenario Tables, string FileName)
{
    /// <summary>How the command line would name the tables; null if no file of the planner's has them.</summary>
    public IReadOnlyList<string>? CommandWords { get; init; }

    /// <summary>The same with this many days of trains, as far as there are more.</summary>
    public Func<int, Scenario>? MoreDays { get; init; }
}
