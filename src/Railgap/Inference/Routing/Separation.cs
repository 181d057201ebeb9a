namespace Railgap.Inference.Routing;

/// <summary>How far apart two trains keep on one track of a section, in seconds.</summary>
/// <param name="Headway">Between following trains; null lets in one at a time.</param>
/// <param name="Margin">From one train's exit until an opposing one enters.</param>
internal readonly record struct Separation(int? Headway, int Margin)
{
    /// <summary>Trains that are further apart than this do not affect each other.</summary>
    public int Widest => Math.Max(Headway ?? 0, Margin);
}
