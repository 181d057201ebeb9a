namespace Railgap.Cli.Hosting;

/// <summary>Where a command writes, and how it learns of Ctrl-C.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive, CancellationToken Stop);
