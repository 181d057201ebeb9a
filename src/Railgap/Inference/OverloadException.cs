namespace Railgap.Inference;

/// <summary>The trips are too many, or too close together, for any layout to be inferred.</summary>
internal sealed class OverloadException(string problem) : Exception(problem);
