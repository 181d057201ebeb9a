namespace Railgap.Dispatching;

/// <summary>
/// A train starts an operation and ends its previous one. In a plan, the order of events at one time matters.
/// </summary>
/// <param name="Time">Whole seconds.</param>
/// <param name="Train">The train's place in the problem's list.</param>
/// <param name="Operation">The operation's place in the train's list.</param>
public readonly record struct DispatchEvent(long Time, int Train, int Operation);
