using Railgap.Formats;

namespace Railgap.Cli.Workbench;

/// <summary>The documents of a finished run. Each is made, or read from the project, when it is asked for.</summary>
/// <param name="Json">What <c>--json</c> prints.</param>
/// <param name="Page">The JSON of what the page draws.</param>
/// <param name="Tables">What <c>--out</c> writes; null with no plan.</param>
/// <param name="Files">Further files by name, each with the way to write it.</param>
internal sealed record RunAnswer(
    Func<string> Json,
    Func<string> Page,
    Func<Scenario>? Tables,
    IReadOnlyDictionary<string, Action<Stream>> Files
);
