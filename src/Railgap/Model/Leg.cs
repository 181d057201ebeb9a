namespace Railgap.Model;

/// <summary>A train's run over one section, from call <paramref name="Index"/> to the next.</summary>
internal readonly record struct Leg(Train Train, int Index, Section Section)
{
    public Call From => Train.Calls[Index];

    public Call To => Train.Calls[Index + 1];

    public int Track => From.Track ?? Section.NormalTrack(From.Station);

    /// <summary>True in the section's from-to direction.</summary>
    public bool Forward => From.Station == Section.From;

    /// <summary>From the departure to the next arrival.</summary>
    public Interval Span => new(From.Departure, To.Arrival);
}
