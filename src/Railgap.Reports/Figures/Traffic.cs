using Railgap.Model;

namespace Railgap.Reports.Figures;

/// <summary>
/// How much the paths of a diagram use each section, and which way they go on from it. Sections are given by index.
/// </summary>
internal sealed class Traffic
{
    private readonly List<double>[] _runs;
    private readonly int[] _notable;
    private readonly Dictionary<(int, int), int> _through = [];

    public Traffic(Network network, IEnumerable<TrainPath> paths)
    {
        _runs = [.. network.Sections.Select(_ => new List<double>())];
        _notable = new int[_runs.Length];
        foreach (TrainPath path in paths)
        {
            bool isNotable = path.Kind is not (PathKind.Train or PathKind.Slot);
            for (int leg = 0, previous = -1; leg + 1 < path.Stations.Length; leg++)
            {
                Station from = network.Stations[path.Stations[leg]];
                Station to = network.Stations[path.Stations[leg + 1]];
                if (network.Between(from.Id, to.Id) is not { } line)
                    continue;
                int section = network.SectionIndex(line.Id);
                _runs[section].Add((double)(path.Times[2 * leg + 2] - path.Times[2 * leg + 1]).Seconds);
                if (isNotable)
                    _notable[section]++;
                if (previous >= 0)
                    _through[Pair(previous, section)] = Through(previous, section) + (isNotable ? 3 : 1);
                previous = section;
            }
        }
    }

    public bool HasThroughRuns => _through.Count > 0;

    public int Runs(int section) => _runs[section].Count;

    /// <summary>The runs of changed, cancelled and freight trains: what the reader came to see.</summary>
    public int NotableRuns(int section) => _notable[section];

    /// <summary>
    /// How strongly paths lead from one section into the other, either way. Notable ones count for more.
    /// </summary>
    public int Through(int section, int next) => _through.GetValueOrDefault(Pair(section, next));

    /// <summary>The median running time in seconds, or null with no traffic.</summary>
    public double? TypicalRun(int section) =>
        _runs[section].Count == 0 ? null : _runs[section].Order().ElementAt(_runs[section].Count / 2);

    private static (int, int) Pair(int a, int b) => (Math.Min(a, b), Math.Max(a, b));
}
