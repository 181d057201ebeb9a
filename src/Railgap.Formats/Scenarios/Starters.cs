namespace Railgap.Formats.Scenarios;

/// <summary>The bundled examples that a planner can start a scenario from.</summary>
internal static class Starters
{
    /// <summary>The commands that have one.</summary>
    public static readonly string[] Kinds = ["reschedule", "window", "insert", "freight", "single-track"];

    /// <param name="kind">The command that the scenario is for.</param>
    public static Scenario For(string kind)
    {
        var assembly = typeof(Starters).Assembly;
        string folder = $"starter/{kind}/";
        return Scenario.FromFiles(
            kind,
            assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
                .Select(name =>
                {
                    using Stream resource = assembly.GetManifestResourceStream(name)!;
                    byte[] content = new byte[resource.Length];
                    resource.ReadExactly(content);
                    return (name[folder.Length..], content);
                })
        );
    }
}
