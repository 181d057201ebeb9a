using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Railgap.Cli.Commands;
using Railgap.Formats;

namespace Railgap.Cli.Hosting;

/// <summary>Parses the arguments, runs the command, and turns every failure into a message and an exit code.</summary>
internal static class CommandLine
{
    private const int ErrorsShown = 50;

    public static int Run(string[] args, Terminal terminal)
    {
        terminal = terminal with { Out = new PlainWriter(terminal.Out), Error = new PlainWriter(terminal.Error) };
        var root = new Command("railgap") { new HelpOption(), new VersionOption() };
        foreach (Verb verb in Verbs.All())
        {
            var command = new Command(verb.Name, verb.Description);
            verb.Declare(command);
            command.SetAction(arguments => (int)verb.Run(arguments, terminal));
            root.Subcommands.Add(command);
        }

        // Response files are off because a station's name may start with @.
        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (UsageErrors.MissingValue(parsed, args) is { } missing)
            return Refuse(terminal, [missing]);
        if (parsed.Action is ParseErrorAction)
            return Refuse(terminal, UsageErrors.Of(parsed));
        if (parsed.Action is HelpAction && parsed.CommandResult.Command == root)
        {
            CommandList.Write(terminal.Out);
            return (int)ExitCode.Done;
        }
        try
        {
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (InputException refusal)
        {
            return Refuse(terminal, [.. refusal.Errors.Select(error => error.ToString())]);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Refuse(
                terminal,
                [$"{failure.Message} Check the path and its permissions, and close the file in other programs."]
            );
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Stopped before there was an answer.");
            return (int)ExitCode.Unknown;
        }
        catch (Exception bug)
        {
            terminal.Error.WriteLine(
                $"error: Railgap failed, through no fault of the input. Please report this with the scenario.\n{bug}"
            );
            return (int)ExitCode.Bug;
        }
    }

    private static int Refuse(Terminal terminal, List<string> errors)
    {
        foreach (string error in errors.Take(ErrorsShown))
            terminal.Error.WriteLine($"error: {error}");
        if (errors.Count > ErrorsShown)
            terminal.Error.WriteLine($"... and {errors.Count - ErrorsShown} more errors.");
        return (int)ExitCode.BadInput;
    }
}
