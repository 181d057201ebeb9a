using System.Diagnostics;
using System.Net;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Reports;
using Railgap.Solving;

namespace Railgap.Cli.Workbench;

/// <summary>One question being answered on a thread of its own, and afterwards its answer.</summary>
internal sealed class QuestionRun : IProgress<SearchProgress>, IDisposable
{
    private readonly QuestionForm _form;
    private readonly Request _request;
    private readonly CancellationTokenSource _stop = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<SearchProgress> _history = [];
    private readonly Task<Outcome> _answer;
    private Func<Result>? _snapshot;
    private int _plans;

    public QuestionRun(int id, OpenScenario scenario, QuestionForm form, Action onEnd)
    {
        (Id, Scenario, _form) = (id, scenario, form);
        _request = new Request(form.Arguments, new Lazy<Scenario>(scenario.Scenario), this, _stop.Token);
        _answer = Task.Factory.StartNew(
            () =>
            {
                try
                {
                    return form.Question.Ask(_request);
                }
                finally
                {
                    _clock.Stop();
                    onEnd();
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public int Id { get; }

    public OpenScenario Scenario { get; }

    public string Command => _form.Question.Name;

    /// <summary>Faults when the question is refused.</summary>
    public Task Finished => _answer;

    /// <summary>The answer; throws what the question threw.</summary>
    public Outcome Outcome =>
        _answer.IsCompleted
            ? _answer.GetAwaiter().GetResult()
            : throw new Refusal(HttpStatusCode.Conflict, $"Run {Id} has no answer yet. Wait for it, or stop it.");

    public Scenario Result =>
        (Outcome.Result ?? throw new Refusal(HttpStatusCode.Conflict, $"Run {Id} has no plan to write as tables."))();

    public RunInfo Describe()
    {
        RunState state =
            !_answer.IsCompleted ? RunState.Running
            : _answer.IsCompletedSuccessfully ? RunState.Done
            : RunState.Failed;
        lock (_history)
        {
            return new RunInfo(Id, Scenario.Id, Command, state, Math.Round(_clock.Elapsed.TotalSeconds, 3))
            {
                Objective = _history.LastOrDefault()?.Objective,
                Bound = _history.LastOrDefault()?.Bound,
                Plans = _request.Preview is null ? 0 : _plans,
                ExitCode = state == RunState.Done ? (int)Outcome.Code : null,
                HasTables = state == RunState.Done && Outcome.Result is not null,
                Errors = state == RunState.Failed ? Refusal.For(_answer.Exception!.InnerException!).Errors : [],
            };
        }
    }

    /// <summary>The answer with its pictures; while the search runs, its best plan so far.</summary>
    public ReportPage Page()
    {
        Func<Result>? snapshot;
        List<SearchProgress> history;
        lock (_history)
            (snapshot, history) = (_snapshot, [.. _history]);
        Outcome outcome =
            !_answer.IsCompleted && snapshot is not null && _request.Preview is { } preview
                ? preview(snapshot())
                : Outcome;
        return ReportOutput.Page(Command, Scenario.Name, _form.Arguments, outcome, history) with
        {
            Warnings = Scenario.Scenario.Warnings,
        };
    }

    public void Report(SearchProgress value)
    {
        lock (_history)
        {
            if (value.Snapshot is not null && (_snapshot is null || value.Objective != _history[^1].Objective))
                (_snapshot, _plans) = (value.Snapshot, _plans + 1);
            _history.Add(value with { Snapshot = null });
        }
    }

    /// <summary>A search then ends with its best plan so far.</summary>
    public void Stop()
    {
        lock (_stop)
        {
            if (!_stop.IsCancellationRequested)
                _stop.Cancel();
        }
    }

    public void Dispose()
    {
        Stop();
        _answer.ContinueWith(_ => _stop.Dispose(), TaskScheduler.Default);
    }
}

internal enum RunState
{
    Running,
    Done,
    Failed,
}

/// <summary>How a run stands.</summary>
internal sealed record RunInfo(int Id, int Scenario, string Command, RunState State, double Seconds)
{
    public decimal? Objective { get; init; }

    public decimal? Bound { get; init; }

    /// <summary>How many plans the search has offered to show. When it rises, the page has a better one.</summary>
    public int Plans { get; init; }

    public int? ExitCode { get; init; }

    public bool HasTables { get; init; }

    public IReadOnlyList<string> Errors { get; init; } = [];
}
