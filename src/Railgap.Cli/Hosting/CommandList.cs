using Railgap.Cli.Commands;

namespace Railgap.Cli.Hosting;

/// <summary>What <c>railgap --help</c> prints. System.CommandLine's own help cannot group commands.</summary>
internal static class CommandList
{
    public static void Write(TextWriter output)
    {
        output.WriteLine("Railgap plans railway capacity: when to close track for works, and where more trains fit.");
        output.WriteLine();
        output.WriteLine("Usage:");
        output.WriteLine("  railgap <command> [options]");

        int width = Verbs.All().Max(verb => verb.Name.Length);
        foreach (var (purpose, verbs) in Verbs.ByPurpose())
        {
            output.WriteLine();
            output.WriteLine($"{purpose}:");
            foreach (Verb verb in verbs)
                output.WriteLine($"  {verb.Name.PadRight(width)}  {verb.Description}");
        }

        output.WriteLine();
        output.WriteLine("'railgap <command> --help' lists a command's options.");
        output.WriteLine("'railgap --version' shows the version.");
    }
}
