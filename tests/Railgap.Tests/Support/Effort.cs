namespace Railgap.Tests.Support;

/// <summary>How hard the seeded tests try.</summary>
internal static class Effort
{
    /// <summary>Multiplies the number of seeds. CI leaves it at 1.</summary>
    public static int Rounds { get; } =
        int.TryParse(Environment.GetEnvironmentVariable("RAILGAP_ROUNDS"), out int rounds) ? rounds : 1;
}
