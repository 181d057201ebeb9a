using Google.OrTools.LinearSolver;
using Railgap.Freight.Chains;

namespace Railgap.Freight.Search;

/// <summary>One train on one chain, as a variable of the <see cref="MasterProblem"/>.</summary>
internal sealed record MasterColumn(int Train, SlotChain Chain, MasterResource[] Resources, Variable Variable)
{
    /// <summary>How much of the train takes the chain in the last solution.</summary>
    public double Share { get; set; }

    public bool IsUsed => Share > MasterProblem.Negligible;

    public bool IsWhole => Share > 1 - MasterProblem.Negligible;

    /// <summary>Makes the train take this chain until <see cref="MasterProblem.UnfixAll"/>.</summary>
    public void Fix() => Variable.SetLb(1);
}

/// <summary>A resource that some column or closure of the <see cref="MasterProblem"/> takes.</summary>
internal sealed class MasterResource
{
    public List<MasterColumn> Users { get; } = [];

    /// <summary>The limits on it: for the trains alone, or for the trains together with one closure.</summary>
    public List<(Constraint Limit, int? Closure)> Rows { get; } = [];

    /// <summary>What the trains take of it in the last solution.</summary>
    public double Load { get; set; }
}

/// <summary>The dual values of a solution of the <see cref="MasterProblem"/>.</summary>
/// <param name="Prices">Of the resources.</param>
/// <param name="LeftOutPrice">Of leaving out one more train.</param>
internal sealed record MasterDuals(ResourcePrices Prices, double LeftOutPrice)
{
    /// <summary>What each train pays now. A chain that is cheaper than this improves the solution.</summary>
    public double[] TrainsPay { get; init; } = [];

    /// <summary>What the closures pay when each takes its cheapest start.</summary>
    public double ClosuresPay { get; init; }

    public double PriceOfAllRoom { get; init; }
}
