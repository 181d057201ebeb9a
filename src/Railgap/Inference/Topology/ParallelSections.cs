using System.Numerics;

namespace Railgap.Inference.Topology;

/// <summary>Finds the sections that lie close to the straight line of another and lead the same way.</summary>
internal sealed class ParallelSections(SectionGraph graph, StationGeometry geometry, InferenceParameters parameters)
{
    /// <summary>Each station within an offset of a section, the nearest first, with its parallel sections.</summary>
    public IEnumerable<(int Station, InferredSection Section)> StartingBeside(
        InferredSection section,
        (double Share, double Least, double Most) offset
    )
    {
        Vector2 axis = geometry.Step(section.From, section.To);
        double widest = Math.Clamp(section.Metres * offset.Share, offset.Least, offset.Most);
        return from station in geometry.OnTheWay(section.From, section.To, section.Metres + 2 * widest)
            let place = geometry.Step(section.From, station)
            let share = Vector2.Dot(place, axis) / axis.LengthSquared()
            let aside = (place - share * axis).Length()
            where share > 0 && share < 1 && aside <= widest
            orderby aside
            from other in graph.At(station)
            where Math.Abs(Cosine(axis, Leaving(station, other))) > parameters.ParallelCosine
            select (station, other);
    }

    /// <summary>The other sections that leave one of its ends in its direction.</summary>
    public IEnumerable<InferredSection> SharingAnEnd(InferredSection section) =>
        from station in (int[])[section.From, section.To]
        from other in graph.At(station)
        where other != section && Cosine(Leaving(station, section), Leaving(station, other)) > parameters.ParallelCosine
        select other;

    /// <summary>Not a number, and so never parallel, where a station has no position.</summary>
    private static float Cosine(Vector2 a, Vector2 b) => Vector2.Dot(a, b) / a.Length() / b.Length();

    private Vector2 Leaving(int station, InferredSection section) => geometry.Step(station, section.OtherEnd(station));
}
