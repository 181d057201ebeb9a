using System.Globalization;
using Railgap.Formats;
using Railgap.Model;

namespace Railgap.Cli.Commands.Programmes.Batches;

/// <summary>
/// One batch of problems as a Slurm job array. Each task of the array has a numbered folder of problems. A task counts
/// as done when its answers are in the store, whatever Slurm says of it, and is otherwise sent again.
/// </summary>
/// <param name="folder">For the script, the problems and the logs.</param>
/// <param name="mostProblems">How many problems may be added.</param>
/// <param name="command">Solves the problems of the folder that is named after it.</param>
/// <param name="store">Where the answers arrive.</param>
/// <param name="error">For word of retries.</param>
internal sealed class SlurmArray(
    string folder,
    int mostProblems,
    IReadOnlyList<string> command,
    AnswerStore store,
    TextWriter error
) : IDisposable
{
    private const int Attempts = 3;

    /// <summary>Slurm's default MaxArraySize allows no more.</summary>
    private const int MostTasks = 1000;

    /// <summary>Starting a task takes longer than many a problem, so each gets several.</summary>
    private const int LeastProblemsPerTask = 8;

    private const string Script = "task.sh";

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(15);

    /// <summary>A network drive may show a file some time after the task that wrote it has ended.</summary>
    private static readonly TimeSpan LateAnswers = TimeSpan.FromSeconds(1);

    private readonly int _problemsPerTask = Math.Max(LeastProblemsPerTask, mostProblems / MostTasks + 1);
    private readonly List<(string Fingerprint, int Task)> _open = [];
    private bool _keepsLogs;

    public void Add(string fingerprint, Scenario problem)
    {
        int task;
        lock (_open)
        {
            task = _open.Count / _problemsPerTask;
            _open.Add((fingerprint, task));
        }
        string path = Path.Combine(folder, task.ToString(CultureInfo.InvariantCulture), fingerprint + ".zip");
        WholeFile.Write(path, problem.SaveZip);
    }

    /// <summary>Returns when every problem has its answer.</summary>
    /// <exception cref="ClusterException">Some task failed every time.</exception>
    public void Run(StageProgress progress, CancellationToken cancellation)
    {
        for (int attempt = 1; _open.Count > 0; attempt++)
        {
            List<int> tasks = [.. _open.Select(problem => problem.Task).Distinct()];
            string count = Words.Count(tasks.Count, "task");
            if (attempt > Attempts)
            {
                _keepsLogs = true;
                throw new ClusterException(
                    $"{count} failed {Attempts} times on the cluster. The logs are in {folder}."
                );
            }
            if (attempt > 1)
                error.WriteLine($"Sending {count} to the cluster again, after a failure.");
            Await(Submit(tasks), progress, cancellation);
        }
    }

    public void Dispose()
    {
        try
        {
            if (!_keepsLogs && Directory.Exists(folder))
                Directory.Delete(folder, recursive: true);
        }
        catch (IOException)
        {
            // On a network drive, a task that is just ending may still hold its log. What is left does no harm.
        }
    }

    /// <summary>The job's number.</summary>
    private string Submit(List<int> tasks)
    {
        string script = Path.Combine(folder, Script);
        string words = string.Join(
            ' ',
            command.Select(word => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'")
        );
        File.WriteAllText(script, $"#!/bin/sh\nexec {words} \"$SLURM_ARRAY_TASK_ID\"\n");
        string[] arguments =
        [
            "--parsable",
            "--job-name=railgap",
            $"--array={string.Join(',', tasks)}",
            $"--chdir={folder}",
            "--output=%A_%a.log",
            script,
        ];
        return SlurmCluster.Run("sbatch", arguments).Trim().Split(';')[0];
    }

    private void Await(string job, StageProgress progress, CancellationToken cancellation)
    {
        TimeSpan pause = FirstPause;
        for (bool isRunning = true; isRunning && _open.Count > 0; pause = Longer(pause))
        {
            isRunning = IsQueued(job);
            if (cancellation.WaitHandle.WaitOne(isRunning ? pause : LateAnswers))
            {
                SlurmCluster.Run("scancel", [job]);
                cancellation.ThrowIfCancellationRequested();
            }
            progress.Advance(_open.RemoveAll(problem => store.Find(problem.Fingerprint) is not null));
        }

        static TimeSpan Longer(TimeSpan pause) => pause < LongestPause ? pause * 1.1 : pause;
    }

    /// <summary>It asks by name, since asking by number is an error once Slurm has forgotten a finished job.</summary>
    private static bool IsQueued(string job) =>
        SlurmCluster.Run("squeue", ["--noheader", "--name=railgap", "--format=%F"]).Split('\n').Contains(job);
}
