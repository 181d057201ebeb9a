namespace Railgap.Windows;

/// <summary>What a window is charged for.</summary>
public enum WindowCost
{
    /// <summary>Each train that it overlaps, once. Movements with no train are free.</summary>
    Trains,

    /// <summary>Each occupation that it overlaps.</summary>
    Occupations,

    /// <summary>The weight of each train that it overlaps, once. Movements with no train are free.</summary>
    Weight,
}
