namespace Railgap.Model;

/// <summary>New times and tracks for every row of a planned timetable.</summary>
public sealed class RevisedTimetable
{
    /// <summary>Takes the rows train by train, in the planned timetable's order. A null track is the section's normal one.</summary>
    public RevisedTimetable(Timetable planned, IEnumerable<IEnumerable<RevisedCall>> calls)
    {
        Planned = planned;
        RevisedCall[][] all = [.. calls.Select(train => train.ToArray())];
        Require.That(
            all.Select(train => train.Length).SequenceEqual(planned.Trains.Select(train => train.Calls.Count)),
            $"A revision needs one row for each planned call."
        );
        foreach (var (train, rows) in planned.Trains.Zip(all))
        {
            foreach (Leg leg in planned.Legs(train))
                rows[leg.Index] = rows[leg.Index] with
                {
                    Track = rows[leg.Index].Track ?? leg.Section.NormalTrack(leg.From.Station),
                };
            rows[^1] = rows[^1] with { Track = null };
        }
        Calls = all;
    }

    /// <summary>The timetable that this revises.</summary>
    public Timetable Planned { get; }

    /// <summary>The rows, by the index of the train and then of the call in <see cref="Planned"/>.</summary>
    public IReadOnlyList<IReadOnlyList<RevisedCall>> Calls { get; }

    /// <summary>
    /// The trains as they now run. A train cut in two becomes two, the second named with <c>/2</c> appended.
    /// Limits are reduced by what the revision has used of them, so they still refer to the planned times.
    /// </summary>
    public Timetable ToTimetable()
    {
        HashSet<string> taken = [.. Planned.Trains.Select(train => train.Id)];
        var ids = new Dictionary<(int Train, int First), string>();
        for (int t = 0; t < Calls.Count; t++)
        {
            foreach (var (number, part) in Parts(t).Index())
                ids[(t, part.First)] =
                    number == 0
                        ? Planned.Trains[t].Id
                        : Enumerable
                            .Range(number + 1, taken.Count + 1)
                            .Select(n => $"{Planned.Trains[t].Id}/{n}")
                            .First(taken.Add);
        }
        return new Timetable(
            Planned.Network,
            Planned.Trains.SelectMany(
                (train, t) =>
                    Parts(t)
                        .Select(part =>
                            train.WithCalls(
                                ids[(t, part.First)],
                                Enumerable
                                    .Range(part.First, part.Last - part.First + 1)
                                    .Select(i => Rebase(t, i, part, ids))
                            ) with
                            {
                                MaxExtension = Left(train.MaxExtension, Shift(t, part.Last) - Shift(t, part.First)),
                                HasLastDeparture = train.HasLastDeparture && part.Last == train.Calls.Count - 1,
                            }
                        )
            )
        );
    }

    /// <summary>A revision that changes nothing, for holding a timetable against its own limits.</summary>
    internal static RevisedTimetable Unchanged(Timetable planned) =>
        new(
            planned,
            planned.Trains.Select(train =>
                train.Calls.Select(call => new RevisedCall(call.Arrival, call.Departure, call.Track))
            )
        );

    /// <summary>The stretches of consecutive calls that a train still makes.</summary>
    internal IEnumerable<(int First, int Last)> Parts(int train)
    {
        var rows = Calls[train];
        for (int first = 0; first < rows.Count; first++)
        {
            if (rows[first].Cancelled)
                continue;
            int last = first;
            while (last + 1 < rows.Count && !rows[last + 1].Cancelled && !rows[last].EndsHere)
                last++;
            yield return (first, last);
            first = last;
        }
    }

    internal Duration Shift(int train, int call) =>
        Calls[train][call].Departure - Planned.Trains[train].Calls[call].Departure;

    private static Duration? Left(Duration? limit, Duration used) =>
        limit is null ? null : Duration.Max(Duration.Zero, limit.Value - used);

    private Call Rebase(int train, int index, (int First, int Last) part, Dictionary<(int, int), string> ids)
    {
        Call planned = Planned.Trains[train].Calls[index];
        RevisedCall row = Calls[train][index];
        Duration late = row.Departure - planned.Departure,
            arrivesLate = row.Arrival - planned.Arrival;
        bool isLast = index == part.Last;
        return planned with
        {
            Arrival = row.Arrival,
            Departure = row.Departure,
            Track = isLast ? null : row.Track,
            MinDwell = planned.MinDwell
                ?? (row.Departure - row.Arrival > planned.Dwell && index != part.First ? planned.Dwell : null),
            MaxEarly = Left(planned.MaxEarly, Duration.Max(Duration.Zero, -late))!.Value,
            MaxLate = Left(planned.MaxLate, late),
            ArrivalMaxEarly = Left(planned.ArrivalMaxEarly, -arrivesLate),
            ArrivalMaxLate = Left(planned.ArrivalMaxLate, arrivesLate),
            MinRun = isLast ? null : MinRun(train, index),
            CoupledTo = isLast || planned.CoupledTo is null ? null : StillCoupled(train, index, ids),
        };
    }

    /// <summary>A run slowed by works keeps its old time as its minimum, so that the restriction is not added twice.</summary>
    private Duration? MinRun(int train, int index)
    {
        var calls = Planned.Trains[train].Calls;
        Duration planned = calls[index + 1].Arrival - calls[index].Departure,
            run = Calls[train][index + 1].Arrival - Calls[train][index].Departure;
        return (calls[index].MinRun ?? planned) is var least && least < run ? least : null;
    }

    private string? StillCoupled(int train, int index, Dictionary<(int, int), string> ids)
    {
        Leg partner = Planned.Partner(Planned.Leg(Planned.Trains[train], index))!.Value;
        int other = Planned.TrainIndex(partner.Train.Id),
            at = partner.Index;
        bool together =
            Calls[other][at].Departure == Calls[train][index].Departure
            && Calls[other][at].Track == Calls[train][index].Track
            && Calls[other][at + 1].Arrival == Calls[train][index + 1].Arrival;
        return Parts(other)
            .Where(part => together && part.First <= at && at < part.Last)
            .Select(part => ids[(other, part.First)])
            .FirstOrDefault();
    }
}
