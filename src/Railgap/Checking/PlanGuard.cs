namespace Railgap.Checking;

/// <summary>The last step of every solver: a plan that its checker faults never leaves the library.</summary>
internal static class PlanGuard
{
    public static void Ensure(IEnumerable<Conflict> conflicts)
    {
        if (conflicts.FirstOrDefault() is not { } conflict)
            return;
        string fault = $"{conflict.Rule}: {conflict.Message}";
        string message = $"This is a bug in Railgap: its own checker refused the plan it made ({fault})";
        throw new InvalidOperationException(message);
    }
}
