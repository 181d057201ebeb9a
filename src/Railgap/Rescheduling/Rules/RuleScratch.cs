namespace Railgap.Rescheduling.Rules;

/// <summary>Lists that the rules fill again and again. Threads share the rules, so each schedule has its own.</summary>
internal sealed class RuleScratch
{
    public List<Presence> Presences { get; } = [];

    public List<Occupant> Occupants { get; } = [];

    public List<long> Departures { get; } = [];

    public List<long> ReadyUnits { get; } = [];
}
