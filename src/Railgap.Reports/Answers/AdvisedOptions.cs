namespace Railgap.Reports.Answers;

/// <summary>The command line's options that a summary recommends by name.</summary>
internal static class AdvisedOptions
{
    public const string BusFactor = "--bus-factor";
    public const string CountUnits = "--count-units";
    public const string Crossovers = "--crossovers";
}
