using System.Net;
using Railgap.Cli.Workbench.Editing;
using Railgap.Cli.Workbench.Storage;
using Railgap.Formats;
using Railgap.Reports;

namespace Railgap.Cli.Workbench;

/// <summary>One question being answered on a thread of its own, and afterwards its answer, name and edits.</summary>
internal sealed class QuestionRun : IDisposable
{
    private readonly Lock _gate = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly RunFolder? _folder;
    private RunInfo _info;
    private LiveSearch? _search;
    private RunAnswer? _answer;
    private RequestRefusal? _failure;

    /// <param name="info">What it was asked.</param>
    /// <param name="folder">Where it is kept; null if only in memory.</param>
    public QuestionRun(RunInfo info, RunFolder? folder)
    {
        _info = info;
        _folder = folder;
        _answer = info.State == RunState.Done ? folder?.ReadAnswer(info) : null;
        _failure = info.State == RunState.Failed ? new RequestRefusal(HttpStatusCode.BadRequest, info.Errors) : null;
        Edited = new EditedScenario(() => new(Tables), folder?.ReadEdits() ?? EditLog.Empty, log => folder?.Write(log));
    }

    public int Id => _info.Id;

    /// <summary>Ends when the run is done or has failed, and is saved.</summary>
    public Task Finished { get; private set; } = Task.CompletedTask;

    /// <summary>The result, with the edits that the planner has made to it since.</summary>
    public EditedScenario Edited { get; }

    public RunInfo Info
    {
        get
        {
            lock (_gate)
                return _search?.AddProgress(_info) ?? _info;
        }
    }

    /// <summary>Throws why there is none.</summary>
    public RunAnswer Answer =>
        _answer
        ?? throw (
            _failure
            ?? new RequestRefusal(HttpStatusCode.Conflict, $"Run {Id} has no answer yet. Wait for it, or stop it.")
        );

    public Scenario Tables =>
        Answer.Tables?.Invoke()
        ?? throw new RequestRefusal(HttpStatusCode.Conflict, $"Run {Id} has no plan to write as tables.");

    /// <summary>The answer with its pictures; while the search runs, its best plan so far.</summary>
    public string Page() => _search?.Preview()?.ToJson() ?? Answer.Page();

    /// <param name="form">The question.</param>
    /// <param name="input">What it is asked of.</param>
    /// <param name="onSearched">Called when the search no longer needs the processors.</param>
    public void Start(QuestionForm form, SearchInput input, Action onSearched)
    {
        _folder?.Write(_info);
        var search = _search = new LiveSearch(form, input, _stop.Token);
        Finished = Task.Factory.StartNew(
            () => Work(search, onSearched),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public void Describe(string name, string note)
    {
        lock (_gate)
        {
            RunInfo described = _info with { Name = name, Note = note };
            _folder?.Write(described);
            _info = described;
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

    /// <summary>Stops it, and takes it out of the project.</summary>
    public void Remove()
    {
        Dispose();
        if (_folder is null)
            return;
        Finished.Wait();
        _folder.Remove();
    }

    public void Dispose()
    {
        Stop();
        Finished.ContinueWith(_ => _stop.Dispose(), TaskScheduler.Default);
    }

    private void Work(LiveSearch search, Action onSearched)
    {
        RunInfo ended;
        try
        {
            ended = Keep(search, search.Ask());
        }
        catch (Exception failure)
        {
            _failure = RequestRefusal.For(failure);
            ended = _info with { State = RunState.Failed, Errors = _failure.Errors };
        }
        onSearched();

        lock (_gate)
        {
            // It may have been renamed meanwhile.
            ended = search.AddProgress(ended) with { Name = _info.Name, Note = _info.Note };
            bool lacksAnswer = ended is { State: RunState.Done, Errors.Count: > 0 };
            string[] errors = lacksAnswer ? [] : TrySaving(() => _folder?.Write(ended));
            _info = ended with { Errors = [.. ended.Errors, .. errors] };
            _search = null;
        }
    }

    /// <summary>Keeps the answer, and gives the run's description with it.</summary>
    private RunInfo Keep(LiveSearch search, Outcome outcome)
    {
        ReportPage page = search.PageOf(outcome);
        RunAnswer answer = search.AnswerOf(outcome, page);
        RunInfo done = _info with
        {
            State = RunState.Done,
            ExitCode = (int)outcome.Code,
            HasTables = answer.Tables is not null,
            Facts = page.Report.Facts,
            Caveats = page.Caveats,
            Files = [.. answer.Files.Keys],
            Errors = TrySaving(() => _folder?.Write(answer)),
        };
        // Once it is on disk, a day's worth of variants need not stay in memory.
        _answer = _folder is not null && done.Errors.Count == 0 ? _folder.ReadAnswer(done) : answer;
        return done;
    }

    /// <summary>A full disk must not cost the planner the answer itself.</summary>
    private static string[] TrySaving(Action save)
    {
        try
        {
            save();
            return [];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InputException)
        {
            return [$"This variant could not be saved in the project, so download what you need. {failure.Message}"];
        }
    }
}
