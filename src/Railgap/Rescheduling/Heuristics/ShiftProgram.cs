using Google.OrTools.LinearSolver;
using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling.Heuristics;

/// <summary>The linear programme that is left once orders are fixed: the cheapest times of some events under precedences.</summary>
internal sealed class ShiftProgram(Instance at)
{
    private readonly List<int> _events = [];
    private readonly HashSet<int> _known = [],
        _costed = [];
    private bool _mayRunEarly;

    /// <summary>The last solution, by event.</summary>
    public long[] Time { get; } = new long[at.EventCount];

    public List<Precedence> Precedences { get; } = [];

    public void Clear()
    {
        _events.Clear();
        _known.Clear();
        _costed.Clear();
        Precedences.Clear();
        _mayRunEarly = false;
    }

    /// <summary>Adds an event and the next, the time between them, and the cost of the first if it is a departure.</summary>
    public void AddStep(int e)
    {
        AddEvent(e);
        _costed.Add(e);
        if (at.IsLastOfChain(e))
            return;
        AddEvent(e + 1);
        Precedences.Add(new Precedence(e, e + 1, at.Least[e]));
        if (at.Most[e] < Instance.Never)
            Precedences.Add(new Precedence(e + 1, e, -at.Most[e]));
    }

    /// <summary>The least cost, or null if the precedences admit no times.</summary>
    public long? Solve()
    {
        if (!EarliestTimes())
            return null;
        if (_mayRunEarly)
            SolveWithGlop();
        long cost = 0;
        foreach (int e in _costed)
            cost += at.Weight[e] * Math.Abs(Time[e] - at.Planned[e]);
        return cost;
    }

    private void AddEvent(int e)
    {
        if (!_known.Add(e))
            return;
        _events.Add(e);
        _mayRunEarly |= at.Weight[e] > 0 && at.Earliest[e] < at.Planned[e];
    }

    /// <summary>Bellman and Ford. Where no departure may be early, the earliest times are also the cheapest.</summary>
    private bool EarliestTimes()
    {
        foreach (int e in _events)
            Time[e] = at.Earliest[e];
        for (int pass = 0; pass <= _events.Count; pass++)
        {
            bool moved = false;
            foreach (Precedence precedence in Precedences)
            {
                if (precedence.Shortfall(Time) <= 0)
                    continue;
                Time[precedence.To] = Time[precedence.From] + precedence.Gap;
                moved = true;
            }
            if (_events.Exists(e => Time[e] > at.Latest[e]))
                return false;
            if (!moved)
                return true;
        }
        return false;
    }

    /// <summary>The constraints are differences of whole numbers, so the simplex method's corner is whole too.</summary>
    private void SolveWithGlop()
    {
        using Solver solver = Solver.CreateSolver("GLOP");
        var shifts = _events.ToDictionary(
            e => e,
            e =>
                solver.MakeNumVar(
                    at.Earliest[e] - at.Planned[e],
                    at.Latest[e] < Instance.Never ? at.Latest[e] - at.Planned[e] : double.PositiveInfinity,
                    ""
                )
        );
        foreach (var (from, to, gap) in Precedences)
            solver.Add(shifts[to] - shifts[from] >= gap + at.Planned[from] - at.Planned[to]);
        foreach (int e in _costed.Where(e => at.Weight[e] > 0))
        {
            Variable size = solver.MakeNumVar(0, double.PositiveInfinity, "");
            solver.Add(size >= shifts[e]);
            solver.Add(size >= -shifts[e]);
            solver.Objective().SetCoefficient(size, at.Weight[e]);
        }
        if (solver.Solve() != Solver.ResultStatus.OPTIMAL)
            return;
        foreach (int e in _events)
            Time[e] = at.Planned[e] + (long)Math.Round(shifts[e].SolutionValue());
    }
}
