using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Railgap.Cli.Commands.Programmes.Batches;

/// <summary>A Slurm cluster, reached through its own commands. They take their settings from the environment.</summary>
/// <param name="folder">Where tasks and their logs go. Every node must see it under this path.</param>
/// <param name="worker">
/// The program that the nodes run as <c>railgap</c>; null for the one that is running here.
/// </param>
/// <param name="error">For word of retries.</param>
internal sealed class SlurmCluster(string folder, string? worker, TextWriter error)
{
    /// <summary>The words that start Railgap on a node.</summary>
    public IReadOnlyList<string> Railgap { get; } = worker is null ? ThisProgram() : [Path.GetFullPath(worker)];

    /// <summary>Throws unless the controller answers.</summary>
    public static void RequireReachable() => Run("sinfo", ["--noheader"]);

    /// <summary>The standard output of one of Slurm's commands.</summary>
    /// <exception cref="ClusterException">It is missing or failed.</exception>
    public static string Run(string command, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(command, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new ClusterException($"Slurm's {command} failed: {complaint.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw new ClusterException($"Slurm's {command} is not on the PATH.");
        }
    }

    public SlurmArray NewArray(int mostProblems, AnswerStore store, TaskSettings settings)
    {
        string[] command =
        [
            .. Railgap,
            ProgrammeTaskCommand.CommandName,
            $"--answers={store.Folder}",
            .. settings.Words,
        ];
        return new SlurmArray(Path.Combine(folder, Path.GetRandomFileName()), mostProblems, command, store, error);
    }

    /// <summary>Through the runtime's own host where there is one, since a node's PATH may lack it.</summary>
    public static string[] ThisProgram()
    {
        string host = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));
        return File.Exists(host) ? [host, typeof(SlurmCluster).Assembly.Location] : [Environment.ProcessPath!];
    }
}

/// <summary>The cluster could not do its part. Nothing that it has solved is lost.</summary>
internal sealed class ClusterException(string message) : Exception(message);
