using Railgap.Dispatching.Plans;

namespace Railgap.Dispatching;

/// <summary>What every part of one dispatching search reads. It never changes, so threads share it.</summary>
internal sealed class DispatchContext
{
    public DispatchContext(DispatchProblem problem, DispatchParameters parameters)
    {
        Graph = new OperationGraph(problem);
        FreeRunning = new FreeRunningBounds(Graph);
        Parameters = parameters;
    }

    public OperationGraph Graph { get; }

    public FreeRunningBounds FreeRunning { get; }

    public DispatchParameters Parameters { get; }
}
