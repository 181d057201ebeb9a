using Google.OrTools.Sat;
using Railgap.Dispatching;
using Railgap.Solving;

namespace Railgap.Oracles;

/// <summary>
/// The dispatching rules as one plain model. Each second is cut into ticks, enough to give every event its own.
/// </summary>
internal static class DispatchOracle
{
    /// <summary>The least cost; null if there is no plan.</summary>
    public static long? Solve(DispatchProblem problem)
    {
        var model = new CpModel();
        int ticks = problem.Trains.Sum(train => train.Count) + 1;
        long horizon = problem
            .Trains.SelectMany(train => train)
            .Sum(o => o.EarliestStart + o.MinDuration + o.Resources.Sum(use => use.ReleaseTime));
        Visit[][] trains =
        [
            .. problem.Trains.Select(train =>
                train
                    .Select(operation => new Visit(operation, model.NewBoolVar(""), NewInstant(), NewInstant()))
                    .ToArray()
            ),
        ];

        foreach (Visit[] train in trains)
            AddPath(model, train);
        for (int a = 0; a < trains.Length; a++)
        {
            var pairs = trains[a]
                .SelectMany(first => trains.Take(a).SelectMany(other => other).Select(second => (first, second)));
            foreach (var (first, second) in pairs)
                AddExclusion(model, first, second);
        }
        model.Minimize(
            LinearExpr.Sum([
                .. problem.Costs.Select(cost =>
                {
                    Visit visit = trains[cost.Train][cost.Operation];
                    IntVar price = model.NewIntVar(
                        0,
                        (cost.PerSecond * (horizon + Math.Abs(cost.Threshold))) + cost.Increment,
                        ""
                    );
                    BoolVar isEarly = model.NewBoolVar("");
                    model.Add(visit.Start.Second < cost.Threshold).OnlyEnforceIf(isEarly);
                    model
                        .Add(price >= (cost.PerSecond * (visit.Start.Second - cost.Threshold)) + cost.Increment)
                        .OnlyEnforceIf([visit.IsOnPath, isEarly.Not()]);
                    return price;
                }),
            ])
        );

        var (status, solver) = CpSat.Solve(model, TimeSpan.FromMinutes(10), 1, 0, "cp_model_presolve:false");
        return status switch
        {
            CpSolverStatus.Optimal => (long)Math.Round(solver.ObjectiveValue),
            CpSolverStatus.Infeasible => null,
            _ => throw new TimeoutException("The oracle did not finish."),
        };

        Instant NewInstant()
        {
            IntVar second = model.NewIntVar(0, horizon, "");
            return new Instant(second, (second * ticks) + model.NewIntVar(0, ticks - 1, ""));
        }
    }

    private static void AddPath(CpModel model, Visit[] train)
    {
        var ways = train
            .SelectMany(
                (visit, from) =>
                    visit
                        .Operation.Successors.Distinct()
                        .Select(to => (From: from, To: to, IsTaken: model.NewBoolVar("")))
            )
            .ToList();
        model.Add(train[0].IsOnPath == 1);
        for (int i = 0; i < train.Length; i++)
        {
            var (operation, isOnPath, start, end) = train[i];
            if (i > 0)
                model.Add(LinearExpr.Sum(ways.Where(way => way.To == i).Select(way => way.IsTaken)) == isOnPath);
            model.Add(start.Second >= operation.EarliestStart).OnlyEnforceIf(isOnPath);
            if (operation.LatestStart is { } latest)
                model.Add(start.Second <= latest).OnlyEnforceIf(isOnPath);
            if (i == train.Length - 1)
                continue;
            model.Add(LinearExpr.Sum(ways.Where(way => way.From == i).Select(way => way.IsTaken)) == isOnPath);
            model.Add(end.Second >= start.Second + operation.MinDuration).OnlyEnforceIf(isOnPath);
            model.Add(end.Tick > start.Tick).OnlyEnforceIf(isOnPath);
        }
        foreach (var (from, to, isTaken) in ways)
        {
            model.Add(train[from].End.Second == train[to].Start.Second).OnlyEnforceIf(isTaken);
            model.Add(train[from].End.Tick == train[to].Start.Tick).OnlyEnforceIf(isTaken);
        }
    }

    private static void AddExclusion(CpModel model, Visit a, Visit b)
    {
        if (Shared(a, b).Any())
            model.AddBoolOr([a.IsOnPath.Not(), b.IsOnPath.Not(), Before(a, b), Before(b, a)]);

        static IEnumerable<ResourceUse> Shared(Visit first, Visit second) =>
            first.Operation.Resources.Where(use =>
                second.Operation.Resources.Any(other => other.Resource == use.Resource)
            );

        ILiteral Before(Visit first, Visit second)
        {
            if (first.Operation.Successors.Count == 0)
                return model.FalseLiteral();
            BoolVar isSo = model.NewBoolVar("");
            model.Add(second.Start.Tick > first.End.Tick).OnlyEnforceIf(isSo);
            foreach (ResourceUse use in Shared(first, second))
                model.Add(second.Start.Second >= first.End.Second + use.ReleaseTime).OnlyEnforceIf(isSo);
            return isSo;
        }
    }

    private sealed record Instant(IntVar Second, LinearExpr Tick);

    private sealed record Visit(Operation Operation, BoolVar IsOnPath, Instant Start, Instant End);
}
