namespace Railgap.Model;

/// <summary>Turns a revision into a timetable of its own, with what is left of each limit.</summary>
internal sealed class RunningTrains
{
    private readonly RevisedTimetable _revised;
    private readonly Timetable _planned;
    private readonly StopLosses _losses;
    private readonly Dictionary<(int Train, int First), string> _ids = [];

    public RunningTrains(RevisedTimetable revised)
    {
        (_revised, _planned, _losses) = (revised, revised.Planned, new StopLosses(revised));
        HashSet<string> taken = [.. _planned.Trains.Select(train => train.Id)];
        foreach (var (index, train) in _planned.Trains.Index())
        {
            foreach (var (number, part) in revised.Parts(index).Index())
            {
                var names = Enumerable.Range(number + 1, taken.Count + 1).Select(n => $"{train.Id}/{n}");
                _ids[(index, part.First)] = number == 0 ? train.Id : names.First(taken.Add);
            }
        }
    }

    /// <summary>The name of one of a train's parts.</summary>
    public string IdOf(int train, (int First, int Last) part) => _ids[(train, part.First)];

    public Timetable ToTimetable()
    {
        var trains = Enumerable.Range(0, _planned.Trains.Count);
        return new Timetable(
            _planned.Network,
            trains.SelectMany(train => _revised.Parts(train).Select(part => ToTrain(train, part)))
        );
    }

    private static Duration? Left(Duration? limit, Duration used) =>
        limit is null ? null : Duration.Max(Duration.Zero, limit.Value - used);

    private static bool IsUntouched(Call call, RevisedCall row) =>
        call.CoupledTo is null && row == RevisedCall.AsPlanned(call);

    private Train ToTrain(int index, (int First, int Last) part)
    {
        Train train = _planned.Trains[index];
        // Most trains of a large timetable are untouched, and copying their calls would take most of a check's time.
        if (train.MaxLate is null && train.Calls.Zip(_revised.Calls[index], IsUntouched).All(untouched => untouched))
            return StartsAsPlanned(train.NextTrain) ? train : train with { NextTrain = null };

        List<Visit> route = _revised.Route(index, part);
        bool reachesEnd = part.Last == train.Calls.Count - 1;
        Duration extension = _revised.Shift(index, part.Last) - _revised.Shift(index, part.First);
        return train.WithCalls(IdOf(index, part), route.Select((_, i) => ToCall(index, route, i))) with
        {
            MaxExtension = Left(train.MaxExtension, extension),
            MaxLate = null,
            HasLastDeparture = train.HasLastDeparture && reachesEnd,
            NextTrain = reachesEnd && StartsAsPlanned(train.NextTrain) ? train.NextTrain : null,
        };
    }

    private bool StartsAsPlanned(string? train) =>
        train is not null && !_revised.Calls[_planned.TrainIndex(train)][0].Cancelled;

    private Call ToCall(int index, List<Visit> route, int position)
    {
        Train train = _planned.Trains[index];
        Visit visit = route[position];
        var (planned, row) = (visit.Planned, visit.Row);
        Duration late = row.Departure - planned.Departure;
        Duration arrivesLate = row.Arrival - planned.Arrival;
        Visit? next = route.ElementAtOrDefault(position + 1);
        return planned with
        {
            Arrival = row.Arrival,
            Departure = row.Departure,
            Track = next is null ? null : row.Track,
            Platform = row.Platform,
            MinDwell = position == 0 ? planned.MinDwell : MinDwell(train, visit),
            MaxEarly = Left(planned.MaxEarly, Duration.Max(Duration.Zero, -late))!.Value,
            MaxLate = visit.Index is null ? null : Left(train.MaxLateAt(planned), late),
            ArrivalMaxEarly = Left(planned.ArrivalMaxEarly, -arrivesLate),
            ArrivalMaxLate = Left(planned.ArrivalMaxLate, arrivesLate),
            MinRun = next is null ? null : MinRun(train, visit, next),
            MaxRun = next is null || train.IsLocked ? null : MaxRun(train, visit, next),
            CoupledTo = next is null ? null : StillCoupled(index, visit),
        };
    }

    /// <summary>
    /// A wait may be given up again, but a stop whose braking is now in the running time stays a stop.
    /// </summary>
    private static Duration? MinDwell(Train train, Visit visit)
    {
        Duration? planned = visit.Planned.MinDwell;
        if (visit.IsUnplannedStop && train.LosesTimeInStops && visit.Dwell >= StopLosses.ShortestStand)
            return Duration.Max(planned ?? Duration.Zero, StopLosses.ShortestStand);
        return planned ?? (visit.Dwell > visit.Planned.Dwell ? visit.Planned.Dwell : null);
    }

    /// <summary>A run slowed by works keeps its old time as its minimum, so that they do not count twice.</summary>
    private Duration? MinRun(Train train, Visit from, Visit to)
    {
        Duration least = from.Onward!.Least + _losses.On(train, from, to);
        return least < to.Row.Arrival - from.Row.Departure ? least : null;
    }

    private Duration? MaxRun(Train train, Visit from, Visit to)
    {
        Duration most = from.Onward!.Most + _losses.On(train, from, to);
        return most < to.Row.Arrival - from.Row.Departure ? most : null;
    }

    private string? StillCoupled(int train, Visit visit)
    {
        if (visit is not { Planned.CoupledTo: not null, Onward.IsDiverted: false, Index: { } leg })
            return null;
        Leg partner = _planned.Partner(_planned.Leg(_planned.Trains[train], leg))!.Value;
        int other = _planned.TrainIndex(partner.Train.Id);
        if (_revised.Movement(other, partner.Index) != _revised.Movement(train, leg))
            return null;
        return IdOf(other, _revised.Parts(other).First(part => partner.Index < part.Last));
    }
}
