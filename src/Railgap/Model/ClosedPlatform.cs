namespace Railgap.Model;

/// <summary>One named platform that works take out of use.</summary>
/// <param name="Station">The station's identifier.</param>
/// <param name="Platform">One of that station's <see cref="Model.Station.Platforms"/>.</param>
public readonly record struct ClosedPlatform(string Station, string Platform);
