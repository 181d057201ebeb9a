using Railgap.Model;

namespace Railgap.Checking;

/// <summary>A train enters a track no sooner than the section's margin after an opposing train has left it.</summary>
internal static class MarginRule
{
    /// <summary>
    /// Judges two opposing runs over one track, of which the second starts after the first has ended.
    /// </summary>
    public static Conflict? Judge(Network network, Leg first, Leg second)
    {
        var (section, left, enters) = (first.Section, first.Span.End, second.Span.Start);
        if (enters - left >= section.Margin)
            return null;
        string message =
            $"{second.Train.Label} enters track {first.Track} of {network.Label(section)} at {enters}, and the "
            + $"opposing {first.Train.Label} leaves it at {left}; the margin is {section.Margin}.";
        var tooSoon = new Interval(enters, left + section.Margin);
        return new Conflict("margin", section.Id, [first.Train.Id, second.Train.Id], tooSoon, message);
    }
}
