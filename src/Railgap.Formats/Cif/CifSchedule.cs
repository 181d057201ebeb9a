using Railgap.Inference;

namespace Railgap.Formats.Cif;

/// <summary>One timetable of a train, for some of the days on which it runs; or its cancellation on them.</summary>
/// <param name="Uid">The train's identifier, which all its schedules share.</param>
/// <param name="Validity">Its days.</param>
internal sealed record CifSchedule(string Uid, CifValidity Validity)
{
    /// <summary>False for a bus or a ship.</summary>
    public bool IsTrain { get; init; }

    /// <summary>The reporting number that signallers and planners use, such as 1L84.</summary>
    public string? Headcode { get; init; }

    public string? ServiceCode { get; init; }

    /// <summary>The two letters of the operator.</summary>
    public string? Operator { get; set; }

    /// <summary>True for a path that is used only when it is needed.</summary>
    public bool RunsAsRequired { get; init; }

    public bool SkipsBankHolidays { get; init; }

    /// <summary>Its timing points, with times of day. Those of a bus or ship are not kept.</summary>
    public CifCall[] Calls { get; set; } = [];
}

/// <summary>A train at a timing point.</summary>
/// <param name="Tiploc">The location's code.</param>
/// <param name="Arrival">In seconds since the last midnight.</param>
/// <param name="Departure">Likewise.</param>
internal readonly record struct CifCall(string Tiploc, int Arrival, int Departure)
{
    public bool Passes { get; init; }

    public string? Platform { get; init; }

    /// <summary>The lines and allowances to the next timing point; null if it names none.</summary>
    public PublishedRun? Onward { get; init; }
}
