using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Railgap.Formats;
using Railgap.Formats.Programmes;
using Railgap.Model;
using Railgap.Programmes.Plans;

namespace Railgap.Cli.Commands.Programmes.Batches;

/// <summary>
/// Solves the problems whose answers are not in the store yet, on this machine's cores or on a cluster. That is all
/// there is to resuming: a run makes the same decisions as the last, and finds the same problems already answered.
/// </summary>
/// <param name="store">The answers so far.</param>
/// <param name="settings">How to solve.</param>
/// <param name="calendar">The programme's calendar; null if it has no dates.</param>
/// <param name="cluster">Null to solve here.</param>
/// <param name="error">For progress.</param>
internal sealed class ResumingSolver(
    AnswerStore store,
    TaskSettings settings,
    ScenarioCalendar? calendar,
    SlurmCluster? cluster,
    TextWriter error
) : IBatchSolver
{
    /// <summary>How many problems this run has solved.</summary>
    public int Solved { get; private set; }

    /// <summary>How many it found answered, by an earlier run or for another date with the same trains.</summary>
    public int Reused { get; private set; }

    public IReadOnlyList<PlanRecord> Solve(
        string stage,
        IReadOnlyList<Func<LocalProblem>> problems,
        CancellationToken cancellation
    )
    {
        string madeBy = string.Join(' ', settings.Words.Prepend(Provenance.Version));
        var fingerprints = new string[problems.Count];
        var unanswered = new ConcurrentDictionary<string, bool>();
        var progress = new StageProgress(error, stage, problems.Count, "problem");
        using SlurmArray? array = cluster?.NewArray(problems.Count, store, settings);
        ForEach(problems.Count, Take, cancellation);
        array?.Run(progress, cancellation);

        Solved += unanswered.Count;
        Reused += problems.Count - unanswered.Count;
        return Array.ConvertAll(fingerprints, fingerprint => store.Find(fingerprint)!);

        void Take(int index)
        {
            LocalProblem local = problems[index]();
            Scenario scenario = ProblemTables.Write(local, calendar);
            string fingerprint = ProblemTables.Fingerprint(scenario, local.Problem.Timetable, madeBy);
            fingerprints[index] = fingerprint;
            bool isNew = store.Find(fingerprint) is null && unanswered.TryAdd(fingerprint, true);
            if (isNew && array is not null)
            {
                array.Add(fingerprint, scenario);
                return;
            }
            if (isNew)
                store.Save(fingerprint, settings.Solve(scenario, cancellation));
            progress.Advance();
        }
    }

    /// <summary>The problems differ much in size, so each thread takes one at a time.</summary>
    private void ForEach(int count, Action<int> work, CancellationToken cancellation)
    {
        var oneByOne = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = settings.Search.Threads,
            CancellationToken = cancellation,
        };
        try
        {
            Parallel.ForEach(oneByOne, options, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
