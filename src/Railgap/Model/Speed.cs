using System.Globalization;

namespace Railgap.Model;

/// <summary>A speed above zero. It is kept in km/h, which holds any decimal number of m/s exactly.</summary>
public readonly record struct Speed
{
    private Speed(decimal kilometresPerHour)
    {
        Require.That(kilometresPerHour > 0, $"A speed must be above zero, not {kilometresPerHour} km/h.");
        KilometresPerHour = kilometresPerHour;
    }

    /// <summary>The exact speed.</summary>
    public decimal KilometresPerHour { get; }

    /// <summary>Refuses a speed that is not above zero.</summary>
    public static Speed FromKilometresPerHour(decimal value) => new(value);

    /// <summary>Refuses a speed that is not above zero.</summary>
    public static Speed FromMetresPerSecond(decimal value) => new(value * 3.6m);

    /// <summary>The time to cover a distance, rounded up to a whole millisecond.</summary>
    public Duration TimeFor(decimal metres) => new((long)Math.Ceiling(metres * 3600 / KilometresPerHour));

    /// <summary>The form that tables and options read back: <c>80km/h</c>.</summary>
    public override string ToString() =>
        KilometresPerHour.ToString("0.############", CultureInfo.InvariantCulture) + "km/h";
}
