using System.CommandLine;

namespace Railgap.Cli.Hosting;

/// <summary>One command of <c>railgap</c>.</summary>
internal abstract class Verb(string name, string description)
{
    public string Name => name;

    public string Description => description;

    /// <summary>Adds the command's arguments and options.</summary>
    public abstract void Declare(Command command);

    public abstract ExitCode Run(ParseResult arguments, Terminal terminal);
}
