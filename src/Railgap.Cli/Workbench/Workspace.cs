using System.Net;
using Railgap.Formats;

namespace Railgap.Cli.Workbench;

/// <summary>The scenarios and runs of one workbench, all in memory. The oldest make way for new ones.</summary>
internal sealed class Workspace : IDisposable
{
    public const int MostAtOnce = 2,
        MostScenarios = 12,
        MostRuns = 40;

    private readonly Lock _gate = new();
    private readonly List<OpenScenario> _scenarios = [];
    private readonly List<QuestionRun> _runs = [];
    private int _working,
        _scenariosMade,
        _runsMade;

    public IReadOnlyList<OpenScenario> Scenarios
    {
        get
        {
            lock (_gate)
                return [.. _scenarios];
        }
    }

    /// <summary>The scenario named on the command line: the only one that is ever read from disk, at first and on request.</summary>
    public void AddFromDisk(string name, Func<Scenario> open) => Add(name, open(), open);

    public OpenScenario Add(string name, Scenario scenario, Func<Scenario>? reopen = null)
    {
        lock (_gate)
        {
            if (_scenarios.Count == MostScenarios)
                _scenarios.RemoveAt(_scenarios.FindIndex(old => old.Reopen is null));
            _scenarios.Add(new OpenScenario(++_scenariosMade, name, scenario, reopen));
            return _scenarios[^1];
        }
    }

    public OpenScenario Scenario(int id) =>
        Scenarios.FirstOrDefault(scenario => scenario.Id == id)
        ?? throw new Refusal(
            HttpStatusCode.NotFound,
            $"There is no scenario {id}. The latest {MostScenarios} are kept."
        );

    public OpenScenario Reload(int id)
    {
        OpenScenario old = Scenario(id);
        OpenScenario fresh = old with
        {
            Scenario = Work(
                old.Reopen
                    ?? throw new Refusal(
                        HttpStatusCode.Conflict,
                        "This scenario did not come from disk. Open its files again instead."
                    )
            ),
        };
        lock (_gate)
            return _scenarios[_scenarios.FindIndex(scenario => scenario.Id == id)] = fresh;
    }

    public QuestionRun Start(OpenScenario scenario, QuestionForm form)
    {
        lock (_gate)
        {
            TakeTurn();
            if (_runs.Count == MostRuns)
                Forget(_runs.First(old => old.Finished.IsCompleted));
            _runs.Add(new QuestionRun(++_runsMade, scenario, form, EndTurn));
            return _runs[^1];
        }
    }

    public QuestionRun Run(int id)
    {
        lock (_gate)
            return _runs.Find(run => run.Id == id)
                ?? throw new Refusal(HttpStatusCode.NotFound, $"There is no run {id}. The latest {MostRuns} are kept.");
    }

    public void Forget(QuestionRun run)
    {
        lock (_gate)
            _runs.Remove(run);
        run.Dispose();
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

    public void StopAll()
    {
        lock (_gate)
            _runs.ForEach(run => run.Stop());
    }

    public void Dispose()
    {
        lock (_gate)
            _runs.ForEach(run => run.Dispose());
    }

    private void TakeTurn()
    {
        if (Interlocked.Increment(ref _working) <= MostAtOnce)
            return;
        EndTurn();
        throw new Refusal(
            HttpStatusCode.TooManyRequests,
            $"{MostAtOnce} runs are under way already. Wait for one, or stop it."
        );
    }

    private void EndTurn() => Interlocked.Decrement(ref _working);
}

/// <summary>A scenario in the workbench. Only the one from the command line can be opened again.</summary>
internal sealed record OpenScenario(int Id, string Name, Scenario Scenario, Func<Scenario>? Reopen);
