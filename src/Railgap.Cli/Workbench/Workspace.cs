using System.Net;
using Railgap.Cli.Workbench.Editing;
using Railgap.Cli.Workbench.Storage;
using Railgap.Formats;
using Railgap.Model;

namespace Railgap.Cli.Workbench;

/// <summary>
/// The scenarios and runs of one workbench. A project keeps them all; without one they are only in memory, where the
/// oldest make way for new ones.
/// </summary>
internal sealed class Workspace : IDisposable
{
    public const int MostAtOnce = 2;
    public const int MostScenarios = 12;
    public const int MostRuns = 40;

    private const int LongestName = 120;
    private const int LongestNote = 4000;
    private static readonly TimeSpan TimeToSave = TimeSpan.FromSeconds(20);

    private readonly Lock _gate = new();
    private readonly List<OpenScenario> _scenarios;
    private readonly List<QuestionRun> _runs;
    private readonly HashSet<QuestionRun> _unlisted = [];
    private int _working;
    private int _lastScenario;
    private int _lastRun;

    public Workspace(Project? project)
    {
        Project = project;
        _scenarios = project?.ReadScenarios() ?? [];
        _runs = project?.ReadRuns() ?? [];
        _lastScenario = project?.LastScenario ?? 0;
        _lastRun = project?.LastRun ?? 0;
    }

    public Project? Project { get; }

    public IReadOnlyList<OpenScenario> Scenarios
    {
        get
        {
            lock (_gate)
                return [.. _scenarios];
        }
    }

    public IReadOnlyList<QuestionRun> Runs
    {
        get
        {
            lock (_gate)
                return [.. _runs.Except(_unlisted)];
        }
    }

    public OpenScenario Scenario(int id) =>
        Scenarios.FirstOrDefault(scenario => scenario.Id == id) ?? throw Missing("scenario", id, MostScenarios);

    public QuestionRun Run(int id)
    {
        lock (_gate)
            return _runs.Find(run => run.Id == id) ?? throw Missing("run", id, MostRuns);
    }

    /// <summary>
    /// Opens the scenario named on the command line. If the project knows it, it gets its old number and edits.
    /// </summary>
    public void AddFromDisk(IReadOnlyList<string> commandWords, ScenarioContent content, Func<ScenarioContent> open)
    {
        OpenScenario known = _scenarios.Find(old =>
            old.Label.IsFromDisk && commandWords.SequenceEqual(old.Label.CommandWords ?? [])
        ) ?? Append(new ScenarioLabel(0, commandWords[0], [], commandWords) { IsFromDisk = true }, content);
        Refresh(known with { Reopen = open }, content);
    }

    public OpenScenario Add(Upload upload, CancellationToken stop)
    {
        var (name, content, commandWords) = Work(() => upload.Open(stop));
        OpenScenario added = Append(new ScenarioLabel(0, name, ScenarioLabel.TablesOf(content), commandWords), content);
        Project?.Scenario(added.Id).Write(added.Label, upload);
        return added;
    }

    /// <summary>Opens tables that Railgap made itself.</summary>
    public OpenScenario Add(string name, Scenario scenario)
    {
        var content = new ScenarioContent(scenario);
        OpenScenario added = Append(new ScenarioLabel(0, name, ScenarioLabel.TablesOf(content), null), content);
        Project?.Scenario(added.Id).Write(added.Label, Upload.Of(scenario));
        return added;
    }

    public OpenScenario Reload(int id)
    {
        OpenScenario old = Scenario(id);
        if (old.Reopen is null)
            throw new RequestRefusal(
                HttpStatusCode.Conflict,
                "This scenario did not come from disk. Open its files again instead."
            );
        return Refresh(old, Work(old.Reopen));
    }

    /// <param name="request">The question.</param>
    /// <param name="isKept">False for a run whose caller waits for the answer, and then forgets it.</param>
    public QuestionRun Start(RunRequest request, bool isKept)
    {
        OpenScenario scenario = Scenario(request.Scenario);
        QuestionRun? from = request.From is { } earlier ? Run(earlier) : null;
        EditedScenario edited = from?.Edited ?? scenario.Edited;
        var form = QuestionForm.Fill(request.Command, request.Options, edited.Original.Problem);
        IReadOnlyList<Edit> edits = edited.Log.Done;
        Scenario tables = edited.Current;
        string name = Checked(request.Name ?? request.Command, "name", LongestName);

        lock (_gate)
        {
            int id = _lastRun + 1;
            var info = new RunInfo(id, scenario.Id, request.Command, RunState.Running, 0)
            {
                Name = UnusedName(name.Length > 0 ? name : request.Command, scenario.Id),
                From = from?.Id,
                Options = request.Options ?? [],
                Edits = edits,
            };
            var input = new SearchInput(scenario.Label.Name, tables, $"input-{id}.zip")
            {
                CommandWords = from is null && edits.Count == 0 ? scenario.Label.CommandWords : null,
                MoreDays = MoreDays,
            };
            return Launch(info, form, input, isKept);
        }

        Scenario MoreDays(int days)
        {
            edited.TakeInDays(days);
            return EditedScenario.Replay(edited.Original.Tables, edits);
        }
    }

    /// <summary>Renames a run or changes its note; null leaves either as it is.</summary>
    public void Describe(QuestionRun run, string? name, string? note)
    {
        lock (_gate)
        {
            RunInfo info = run.Info;
            name = Checked(name ?? info.Name, "name", LongestName);
            if (name.Length == 0)
                throw new RequestRefusal(HttpStatusCode.BadRequest, "A variant needs a name.");
            if (IsTaken(name, info.Scenario, except: run))
                throw new RequestRefusal(
                    HttpStatusCode.Conflict,
                    $"Another variant is called '{name}'. Choose a different name."
                );
            run.Describe(name, Checked(note ?? info.Note, "note", LongestNote));
        }
    }

    public void Forget(QuestionRun run)
    {
        lock (_gate)
        {
            _unlisted.Remove(run);
            if (!_runs.Remove(run))
                return;
        }
        run.Remove();
    }

    /// <summary>Does heavy work other than a run, such as an import, under the same limit.</summary>
    public T Work<T>(Func<T> work)
    {
        TakeTurn();
        try
        {
            return work();
        }
        finally
        {
            EndTurn();
        }
    }

    /// <summary>Ends every search. In a project, their best plans are saved first.</summary>
    public void StopAll()
    {
        List<QuestionRun> runs;
        lock (_gate)
            runs = [.. _runs];
        runs.ForEach(run => run.Stop());
        if (Project is not null)
            Task.WaitAll([.. runs.Select(run => run.Finished)], TimeToSave);
    }

    public void Dispose()
    {
        lock (_gate)
            _runs.ForEach(run => run.Dispose());
    }

    private QuestionRun Launch(RunInfo info, QuestionForm form, SearchInput input, bool isKept)
    {
        TakeTurn();
        QuestionRun run;
        try
        {
            run = new QuestionRun(info, isKept ? Project?.NewRun(info.Id) : null);
            run.Start(form, input, EndTurn);
        }
        catch
        {
            EndTurn();
            throw;
        }
        _lastRun = info.Id;
        if (Project is null && _runs.Count == MostRuns)
            Forget(_runs.First(old => old.Finished.IsCompleted));
        _runs.Add(run);
        if (!isKept)
            _unlisted.Add(run);
        return run;
    }

    private OpenScenario Append(ScenarioLabel label, ScenarioContent content)
    {
        lock (_gate)
        {
            if (Project is null && _scenarios.Count == MostScenarios)
                _scenarios.RemoveAt(_scenarios.FindIndex(old => old.Reopen is null));
            int id = ++_lastScenario;
            var edited = new EditedScenario(() => content, EditLog.Empty, log => Project?.Scenario(id).Write(log));
            _scenarios.Add(new OpenScenario(label with { Id = id }, edited, null));
            return _scenarios[^1];
        }
    }

    /// <summary>
    /// Takes a new reading of the command line's scenario. The project keeps a copy, in case it is not named again.
    /// </summary>
    private OpenScenario Refresh(OpenScenario old, ScenarioContent content)
    {
        ScenarioLabel label = old.Label with { Tables = ScenarioLabel.TablesOf(content) };
        Project?.Scenario(old.Id).Write(label, Upload.Of(content.Tables));
        OpenScenario fresh = old with { Label = label, Edited = old.Edited.On(content) };
        lock (_gate)
            return _scenarios[_scenarios.FindIndex(open => open.Id == old.Id)] = fresh;
    }

    private string UnusedName(string name, int scenario)
    {
        string unused = name;
        for (int number = 2; IsTaken(unused, scenario, except: null); number++)
            unused = $"{name} ({number})";
        return unused;
    }

    private bool IsTaken(string name, int scenario, QuestionRun? except) =>
        _runs
            .Where(run => run != except)
            .Select(run => run.Info)
            .Any(other => other.Scenario == scenario && name.Equals(other.Name, StringComparison.OrdinalIgnoreCase));

    private static string Checked(string text, string what, int longest) =>
        text.Length <= longest
            ? text.Trim()
            : throw new RequestRefusal(
                HttpStatusCode.BadRequest,
                $"A {what} may have at most {Words.Number(longest)} characters."
            );

    private RequestRefusal Missing(string what, int id, int most)
    {
        string limit = Project is null ? $" The latest {most} are kept." : "";
        return new RequestRefusal(HttpStatusCode.NotFound, $"There is no {what} {id}.{limit}");
    }

    private void TakeTurn()
    {
        if (Interlocked.Increment(ref _working) <= MostAtOnce)
            return;
        EndTurn();
        throw new RequestRefusal(
            HttpStatusCode.TooManyRequests,
            $"{MostAtOnce} runs are under way already. Wait for one, or stop it."
        );
    }

    private void EndTurn() => Interlocked.Decrement(ref _working);
}
