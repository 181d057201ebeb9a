namespace Railgap.Tests.Rescheduling;

/// <summary>The kinds of random case that every part of the search is tried on.</summary>
public static class RandomCases
{
    private const Features Routes = Features.Cancelling | Features.ShortTurns;
    private const Features Everything = Features.AllButCoupling | Features.Coupling;

    /// <summary>Each measure and each rule alone, and then mixed.</summary>
    public static TheoryData<Rules, Features> Kinds =>
        new()
        {
            { Rules.None, Features.None },
            { Rules.None, Features.Limits },
            { Rules.None, Features.EarlyRunning | Features.Limits },
            { Rules.None, Features.Cancelling | Features.Limits },
            { Rules.None, Features.ShortTurns },
            { Rules.None, Features.Recovery },
            { Rules.None, Features.StationTracks },
            { Rules.None, Features.SpeedRestriction },
            { Rules.None, Features.Programme },
            { Rules.None, Features.Connections | Features.Limits },
            { Rules.None, Features.Coupling | Features.Limits | Features.Recovery | Features.SpeedRestriction },
            { Rules.None, Features.Coupling | Routes },
            { Rules.None, Features.AllButCoupling },
            { Rules.Margins, Features.None },
            { Rules.UnplannedStops, Features.None },
            { Rules.UnplannedStops, Features.Recovery | Features.SpeedRestriction | Features.Coupling },
            { Rules.Crossovers, Features.None },
            { Rules.Turnarounds, Features.None },
            { Rules.Turnarounds | Rules.Crossovers | Rules.Platforms, Routes },
            { Rules.Units, Features.None },
            { Rules.Units | Rules.Turnarounds, Routes | Features.Recovery },
            { Rules.Platforms, Features.None },
            { Rules.Diversions, Features.None },
            { Rules.TrainLimits, Features.Cancelling },
            { Rules.All, Features.None },
            { Rules.All, Everything & ~Features.EarlyRunning },
            { Rules.All, Everything },
        };
}
