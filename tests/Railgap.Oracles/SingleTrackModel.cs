using Google.OrTools.Sat;
using Railgap.Model;
using Railgap.SingleTrack;
using Railgap.Solving;

namespace Railgap.Oracles;

/// <summary>
/// The rules of the single track in CP-SAT, pair by pair, for times in whole minutes and whole weights.
/// It assumes no order of trains: any may wait for any time, meet any other or overtake it.
/// </summary>
internal static class SingleTrackModel
{
    /// <summary>The least cost, in seconds.</summary>
    public static decimal Solve(SingleTrackProblem problem, QueueCost cost)
    {
        int run = Minutes(problem.Run),
            headway = Minutes(problem.Headway),
            horizon = problem.Trains.Count * (run + headway);
        bool hasSiding = problem.SidingAt is not null;
        var model = new CpModel();
        var trains = problem
            .Trains.Select(train =>
            {
                int approach =
                    problem.SidingAt is not { } at ? 0
                    : train.From == problem.Trains[0].From ? Minutes(at)
                    : run - Minutes(at);
                IntVar departs = model.NewIntVar(0, horizon, ""),
                    waits = model.NewIntVar(0, hasSiding ? horizon : 0, "");
                BoolVar stands = model.NewBoolVar("");
                model.Add(waits == 0).OnlyEnforceIf(stands.Not());
                return (
                    Train: train,
                    Stands: stands,
                    Departs: (LinearExpr)departs,
                    Enters: departs + approach,
                    Leaves: departs + approach + waits,
                    Arrives: departs + run + waits
                );
            })
            .ToList();

        foreach (var (a, b) in trains.SelectMany((a, i) => trains.Skip(i + 1).Select(b => (a, b))))
        {
            if (a.Train.From == b.Train.From)
            {
                Apart(a.Departs, b.Departs);
            }
            else
            {
                if (!hasSiding)
                    Either(a.Arrives <= b.Departs, b.Arrives <= a.Departs);
                if (problem.HeadwayAfterArrival)
                    Apart(a.Departs, b.Arrives);
                if (problem.HeadwayAfterArrival)
                    Apart(b.Departs, a.Arrives);
                if (hasSiding)
                    Either(a.Enters <= b.Leaves, b.Arrives <= a.Departs);
                if (hasSiding)
                    Either(b.Enters <= a.Leaves, a.Arrives <= b.Departs);
            }
            if (!hasSiding)
                continue;
            Apart(a.Enters, b.Enters);
            Either(a.Leaves < b.Enters, b.Leaves < a.Enters, a.Stands.Not(), b.Stands.Not());
        }

        model.Minimize(
            cost switch
            {
                QueueCost.Makespan => Most(trains.Select(t => t.Arrives)),
                QueueCost.MaxLateness => Most(trains.Select(t => t.Arrives - Due(t.Train))),
                QueueCost.WeightedCompletion => LinearExpr.Sum(trains.Select(t => t.Arrives * (long)t.Train.Weight)),
                _ => LinearExpr.Sum(trains.Select(t => Most([LinearExpr.Constant(0), t.Arrives - Due(t.Train)]))),
            }
        );
        var (status, solver) = CpSat.Solve(
            model,
            TimeSpan.FromHours(1),
            workers: 1,
            seed: 0,
            "linearization_level:0 cp_model_presolve:false"
        );
        return status == CpSolverStatus.Optimal
            ? (decimal)Math.Round(solver.ObjectiveValue) * 60
            : throw new InvalidOperationException($"The model is {status}.");

        void Apart(LinearExpr a, LinearExpr b) => Either(a + headway <= b, b + headway <= a);

        void Either(BoundedLinearExpression one, BoundedLinearExpression other, params ILiteral[] unless)
        {
            BoolVar first = model.NewBoolVar("");
            ILiteral[] applies = [.. unless.Select(literal => literal.Not())];
            model.Add(one).OnlyEnforceIf([first, .. applies]);
            model.Add(other).OnlyEnforceIf([first.Not(), .. applies]);
        }

        LinearExpr Most(IEnumerable<LinearExpr> terms)
        {
            IntVar most = model.NewIntVar(-1_000_000, 1_000_000, "");
            foreach (LinearExpr term in terms)
                model.Add(most >= term);
            return most;
        }
    }

    private static int Minutes(Duration time) => (int)(time.Seconds / 60);

    private static int Due(QueuedTrain train) => Minutes(train.Due!.Value - Time.Zero);
}
