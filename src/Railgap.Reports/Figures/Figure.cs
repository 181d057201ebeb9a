using System.Text.Json.Serialization;

namespace Railgap.Reports.Figures;

/// <summary>The data of one picture. The scripts in Page/ draw it.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(TimeDistance), "timeDistance")]
[JsonDerivedType(typeof(OccupationChart), "occupation")]
[JsonDerivedType(typeof(LayoutMap), "layout")]
[JsonDerivedType(typeof(NetworkMap), "network")]
[JsonDerivedType(typeof(Chart), "chart")]
internal abstract record Figure(string Title)
{
    /// <summary>A sentence on how to read it.</summary>
    public string? Caption { get; init; }
}
