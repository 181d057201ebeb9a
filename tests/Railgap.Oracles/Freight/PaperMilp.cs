using Google.OrTools.Sat;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Oracles.Freight;

/// <summary>
/// Ignatov's programme (1) to (18), with a variable for each train, phase and slot. It runs every train or none,
/// and knows neither closures nor station capacity. Stations are numbered from 1 and times are whole seconds.
/// </summary>
internal static class PaperMilp
{
    /// <summary>The least cost; null when not all trains can run.</summary>
    public static decimal? Solve(FreightProblem problem, CostWeights weights)
    {
        var model = new CpModel();
        var slots = problem.Slots;
        long stations = problem.Network.Stations.Count,
            horizon =
                slots.Max(slot => Seconds(slot.Arrival))
                + (long)problem.Trains.Max(t => slots.Max(s => t.StopAfter(s).Min?.Seconds ?? 0));
        List<BoolVar[]> allPhases = [];
        LinearExprBuilder cost = LinearExpr.NewBuilder();
        foreach (FreightTrain train in problem.Trains)
        {
            int phases = (int)Math.Min(train.MaxLegs ?? stations, stations - 1);
            BoolVar[][] uses =
            [
                .. Enumerable.Range(0, phases + 1).Select(_ => slots.Select(_ => model.NewBoolVar("")).ToArray()),
            ];
            allPhases.AddRange(uses);
            LinearExpr start = Of(0, slot => Seconds(slot.Departure));
            model.Add(Runs(0) == 1); // (2)
            model.Add(Of(0, slot => Number(slot.From)) == Number(train.From)); // (3)
            if (train.MaxWait is { } wait)
                model.Add(start <= Seconds(train.Ready + wait)); // (4)
            model.Add(start >= Seconds(train.Ready)); // (5)
            foreach (Station station in problem.Network.Stations)
            {
                var departures = uses.Select((_, j) => Of(j, slot => slot.From == station.Id ? 1 : 0));
                model.Add(LinearExpr.Sum(departures) <= 1); // (6)
            }
            model.Add(Runs(phases) == 0); // (11)
            for (int j = 0; j < phases; j++)
            {
                LinearExpr end = Of(j, slot => Number(slot.To)),
                    next = Of(j + 1, slot => Number(slot.From)),
                    ended = 1 - Runs(j + 1),
                    notLast = ended * -1 + 2 - Runs(j);
                LinearExpr arrival = Of(j, slot => Seconds(slot.Arrival)),
                    departure = Of(j + 1, slot => Seconds(slot.Departure));
                model.Add(end <= next + ended * (stations * stations * stations)); // (7)
                model.Add(end >= next - ended * stations); // (8)
                LinearExpr shortestStop = Of(j, slot => (long)(train.StopAfter(slot).Min?.Seconds ?? 0));
                LinearExpr longestStop = Of(j, slot => (long)(train.StopAfter(slot).Max?.Seconds ?? horizon));
                model.Add(arrival + shortestStop <= departure + ended * (2 * horizon)); // (9)
                model.Add(arrival + longestStop >= departure); // (10)
                model.Add(end <= notLast * stations + (Runs(j) - Runs(j + 1)) * Number(train.To)); // (12)
                model.Add(end >= (Runs(j) - Runs(j + 1)) * Number(train.To)); // (13)
                if (train.MaxTravel is { } travel)
                    model.Add(arrival - start <= (long)travel.Seconds); // (15)
                IntVar stop = model.NewIntVar(0, horizon, "");
                model.Add(stop >= departure - arrival); // (16)
                cost.AddTerm(Of(j, slot => (long)slot.Span.Length.Seconds), Thousandths(weights.Running))
                    .AddTerm(stop, Thousandths(weights.Stopping));
            }
            cost.AddTerm(start - Seconds(train.Ready), Thousandths(weights.Waiting));

            if (train.FixedRoute is not { } route)
                continue;
            if (route.Count - 1 > phases)
                return null;
            for (int j = 0; j + 1 < route.Count; j++)
                model.Add(Of(j, slot => slot.From == route[j] && slot.To == route[j + 1] ? 1 : 0) == 1);
            model.Add(Runs(route.Count - 1) == 0);

            LinearExpr Of(int phase, Func<Slot, long> value) =>
                LinearExpr.WeightedSum(uses[phase], slots.Select(value));
            LinearExpr Runs(int phase) => Of(phase, _ => 1);
        }
        for (int k = 0; k < slots.Count; k++)
            model.Add(LinearExpr.Sum(allPhases.Select(phase => phase[k])) <= 1); // (14)
        model.Minimize(cost); // (18)
        return Optimum(model) / 1000m;

        long Number(string station) => problem.Network.StationIndex(station) + 1;
    }

    public static long Thousandths(decimal weight) => (long)(weight * 1000);

    /// <summary>Null when the model is infeasible.</summary>
    public static long? Optimum(CpModel model, int workers = 1, string parameters = "") =>
        CpSat.Solve(model, TimeSpan.FromHours(1), workers, seed: 0, parameters) switch
        {
            (CpSolverStatus.Optimal, var solver) => (long)Math.Round(solver.ObjectiveValue),
            (CpSolverStatus.Infeasible, _) => null,
            var (status, _) => throw new InvalidOperationException($"The oracle ended as {status}."),
        };

    private static long Seconds(Time time) => (long)time.Seconds;
}
