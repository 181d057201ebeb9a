using Railgap.Model;

namespace Railgap.Inference;

/// <summary>A trip as a chain of runs, from 0:00 on.</summary>
/// <param name="Trip">What was published.</param>
/// <param name="Parts">Each run, with the trip's stops at its two ends; the first stop may lie before the run, if that was cut at 0:00.</param>
internal sealed record Journey(PublishedTrip Trip, IReadOnlyList<(Run Run, int FirstStop, int LastStop)> Parts)
{
    public Train ToTrain(IReadOnlyList<Station> stations)
    {
        List<Call> calls = [];
        foreach (var (run, firstStop, lastStop) in Parts)
        {
            string? partner = run.Trains.Count == 1 ? null : run.Trains[run.Trains[0] == Trip.Id ? 1 : 0];
            bool[] stops = new bool[run.Passages.Length];
            // Matched from the end, because the start may be cut off.
            for (int i = stops.Length - 1, stop = lastStop - 1; i >= 0 && stop >= firstStop; i--)
            {
                if (Trip.Stops[stop].Station == run.Stations[i] && (stop > firstStop || i == 0))
                    stops[i] = !Trip.Stops[stop--].Passes;
            }
            for (int i = 0; i < stops.Length; i++)
            {
                int arrival = i == 0 ? Math.Max(0, Trip.Stops[firstStop].Arrival!.Value + Trip.Offset) : run.Times[i];
                calls.Add(
                    new Call(stations[run.Stations[i]].Id, At(arrival), At(run.Times[i]))
                    {
                        Stops = stops[i],
                        Track = run.Passages[i].Track,
                        CoupledTo = partner,
                    }
                );
            }
        }
        PublishedStop last = Trip.Stops[^1];
        calls.Add(
            new Call(
                stations[last.Station].Id,
                At(last.Arrival!.Value + Trip.Offset),
                At(last.Departure!.Value + Trip.Offset)
            )
            {
                Stops = !last.Passes,
            }
        );
        return new Train(Trip.Id, calls) { Name = Trip.Name };
    }

    private static Time At(int seconds) => new(seconds * 1000L);
}
