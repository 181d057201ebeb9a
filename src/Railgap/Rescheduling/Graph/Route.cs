using Railgap.Model;

namespace Railgap.Rescheduling.Graph;

/// <summary>One way for a job to run: as planned, cancelled, or with stretches left out and diversions taken.</summary>
internal sealed class Route(Job job, int index)
{
    /// <summary>The index of the route that the timetable plans.</summary>
    public const int Planned = 0;

    private RouteTiming? _timing;

    public Job Job => job;

    public int Index => index;

    public bool IsCancelled { get; init; }

    /// <summary>The legs that are not served, each by its departure.</summary>
    public int[] OmittedLegs { get; init; } = [];

    public Detour[] Detours { get; init; } = [];

    /// <summary>Built on first use, since most trains of a large network are never disturbed.</summary>
    public RouteTiming Timing => _timing ?? Build();

    /// <summary>The stretches that one of the job's trains still runs, each as its stations in running order.</summary>
    public IEnumerable<List<RoutePoint>> Parts(TrainEvents train, Network network)
    {
        if (IsCancelled)
            yield break;
        List<RoutePoint> part = [];
        for (int call = 0; call <= train.LastCall; call++)
        {
            var point = new RoutePoint(train.Arrival(call), train.Departure(call), train.Train.Calls[call], call);
            if (call == train.LastCall || OmittedLegs.Contains(point.Departure))
            {
                if (part.Count > 0 || train.LastCall == 0)
                    yield return [.. part, point];
                part = [];
            }
            else if (Array.Find(Detours, detour => detour.Departure(0) == point.Departure) is { } detour)
            {
                part.AddRange(Along(detour, point, network));
                call = detour.RejoinsAt - 1;
            }
            else
            {
                Call next = train.Train.Calls[call + 1];
                Duration planned = next.Arrival - point.Call.Departure;
                Section section = network.Between(point.Call.Station, next.Station)!;
                var leg = new RouteLeg(section, point.Call.MinRun ?? planned, point.Call.MaxRun ?? planned);
                part.Add(point with { Onward = leg });
            }
        }
    }

    /// <summary>
    /// Threads that build it at once must agree on one, since searches tell rules apart by reference.
    /// </summary>
    private RouteTiming Build() => LazyInitializer.EnsureInitialized(ref _timing, () => job.BuildTiming(this));

    private static IEnumerable<RoutePoint> Along(Detour detour, RoutePoint leaving, Network network)
    {
        var stations = detour.Way.Stations;
        for (int i = 0; i < detour.LastPoint; i++)
        {
            var pass = new Call(stations[i], Time.Zero, Time.Zero) { Stops = false };
            RoutePoint point = i == 0 ? leaving : new(detour.Arrival(i), detour.Departure(i), pass, CallIndex: null);
            Duration run = detour.Way.RunTimes[i];
            yield return point with
            {
                Onward = new RouteLeg(network.Between(stations[i], stations[i + 1])!, run, run),
            };
        }
    }
}

/// <summary>A station on a <see cref="Route"/>.</summary>
/// <param name="Arrival">The event of arriving.</param>
/// <param name="Departure">The event of leaving.</param>
/// <param name="Call">The planned call; on a diversion, a pass with no limits.</param>
/// <param name="CallIndex">Its index in the train; null on a diversion.</param>
internal sealed record RoutePoint(int Arrival, int Departure, Call Call, int? CallIndex)
{
    /// <summary>Null where the train or its part ends.</summary>
    public RouteLeg? Onward { get; init; }
}

/// <summary>The run from one <see cref="RoutePoint"/> to the next, with its running time at full speed.</summary>
internal sealed record RouteLeg(Section Section, Duration Least, Duration Most);
