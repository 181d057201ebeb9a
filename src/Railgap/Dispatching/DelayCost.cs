namespace Railgap.Dispatching;

/// <summary>
/// What it costs to start an operation at or after a threshold. An operation off the train's path costs nothing.
/// </summary>
/// <param name="Train">The train's place in the problem's list.</param>
/// <param name="Operation">The operation's place in the train's list.</param>
/// <param name="Threshold">The first time that costs anything.</param>
/// <param name="PerSecond">The cost of each second after the threshold.</param>
/// <param name="Increment">The cost of reaching the threshold at all.</param>
public sealed record DelayCost(int Train, int Operation, long Threshold = 0, long PerSecond = 0, long Increment = 0);
