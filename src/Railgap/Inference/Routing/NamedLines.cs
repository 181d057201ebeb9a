namespace Railgap.Inference.Routing;

/// <summary>
/// Gives each line that a working timetable names a track of its own, as in FL and SL for the fast and slow lines.
/// That track becomes the normal one of the line's trains. A section on which only one line is named is left to the
/// inference, since the code then tells nothing of how many tracks there are.
/// </summary>
internal static class NamedLines
{
    /// <summary>The lines that run side by side: fast and slow, and main and relief.</summary>
    private static readonly (string, string)[] Pairs = [("F", "S"), ("S", "F"), ("M", "R"), ("R", "M")];

    /// <summary>A train on a section, with the last line code that its schedule gave.</summary>
    /// <param name="Traversal">The train's run over the section.</param>
    /// <param name="Code">As published.</param>
    /// <param name="IsStated">
    /// False if the code is that of an earlier run. A code is repeated only at junctions.
    /// </param>
    private readonly record struct LineUse(SectionTraversal Traversal, string Code, bool IsStated)
    {
        /// <summary>Whether the code starts with U or D for up or down, and so names one particular track.</summary>
        public bool NamesDirection => Code is ['U' or 'D', _, ..];

        /// <summary>The code without its direction and the L for line: F for FL, UF and DFL.</summary>
        public string Line
        {
            get
            {
                string line = NamesDirection ? Code[1..] : Code;
                return line is [_, .., 'L'] ? line[..^1] : line;
            }
        }
    }

    public static void Assign(IEnumerable<RoutedTrip> trips)
    {
        var bySection = trips.SelectMany(Uses).GroupBy(use => use.Traversal.Traffic);
        foreach (var uses in bySection)
            Assign(uses.Key, [.. Believable([.. uses])]);
    }

    private static IEnumerable<LineUse> Uses(RoutedTrip trip)
    {
        string? code = null;
        foreach (var (run, firstStop, _) in trip.Parts)
        {
            PublishedRun? published = trip.Trip.Stops[firstStop].Onward;
            foreach (SectionTraversal traversal in run.Traversals)
            {
                bool arrives = traversal.Index == run.Traversals.Length - 1;
                bool leaves = traversal.Index == 0;
                string? stated = arrives && !leaves ? published?.ArrivalLine : null;
                stated ??= published?.Line ?? (arrives ? published?.ArrivalLine : null);
                code = stated ?? code;
                if (code is not null)
                    yield return new LineUse(traversal, code, stated is not null);
            }
            code = published?.ArrivalLine ?? code;
        }
    }

    /// <summary>
    /// A train keeps its line only where some train's schedule names that line, or the one beside it.
    /// </summary>
    private static IEnumerable<LineUse> Believable(List<LineUse> uses)
    {
        HashSet<string> stated = [.. uses.Where(use => use.IsStated).Select(use => use.Line)];
        stated.UnionWith([.. Pairs.Where(pair => stated.Contains(pair.Item1)).Select(pair => pair.Item2)]);
        return uses.Where(use => stated.Contains(use.Line));
    }

    private static void Assign(SectionTraffic section, List<LineUse> uses)
    {
        if (uses.DistinctBy(use => use.Line).Count() < 2)
            return;
        // A train on the up line in the down direction is on the up trains' track.
        var isUsuallyForward = uses.GroupBy(use => use.Code)
            .ToDictionary(code => code.Key, code => 2 * code.Count(use => use.Traversal.Forward) >= code.Count());
        var tracks = uses.GroupBy(use => (use.Line, Forward: IsForwardTrack(use)))
            .OrderByDescending(track => track.Count())
            .ToList();
        var forward = new Queue<IEnumerable<LineUse>>(tracks.Where(track => track.Key.Forward));
        var backward = new Queue<IEnumerable<LineUse>>(tracks.Where(track => !track.Key.Forward));

        // Odd tracks lead forward and even ones back, as far as the lines allow.
        List<string?> names = [];
        while (forward.Count + backward.Count > 0 && names.Count < (section.KnownTracks ?? Model.Section.MostTracks))
        {
            bool isForward = names.Count % 2 == 0;
            var (wanted, other) = isForward ? (forward, backward) : (backward, forward);
            bool isForUnnamed = names.Count < 2 && section.Traversals.Exists(train => train.Forward == isForward);
            List<LineUse> users =
                wanted.Count > 0 ? [.. wanted.Dequeue()]
                : isForUnnamed ? []
                : [.. other.Dequeue()];
            names.Add(users.CountBy(use => use.Code).OrderByDescending(code => code.Value).FirstOrDefault().Key);
            foreach (LineUse use in users)
                use.Traversal.NamedTrack = (byte)names.Count;
        }
        section.LineNames = names;

        bool IsForwardTrack(LineUse use) => IsOneTrack(use) ? isUsuallyForward[use.Code] : use.Traversal.Forward;
    }

    /// <summary>
    /// FL is one track in each direction. Lettered, numbered and reversible lines are one track for both.
    /// </summary>
    private static bool IsOneTrack(LineUse use) => use.NamesDirection || use.Code is [_] or ['R', 'V', ..];
}
