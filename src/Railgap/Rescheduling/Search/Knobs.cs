namespace Railgap.Rescheduling.Search;

internal static class Knobs
{
    public static readonly SortedDictionary<string, (long N, double T, double G)> Stats = [];
    public static long Now => System.Diagnostics.Stopwatch.GetTimestamp();
    public static void Add(string key, long since, double gain = 0) { if (Log < 0) { var s = Stats.GetValueOrDefault(key); Stats[key] = (s.N + 1, s.T + (Now - since) / 1e9, s.G + gain); } }
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("K_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
    public static readonly double Heat = Get("HEAT", 0.3), Joint = Get("JOINT", 0.5), Suffix = Get("SUFFIX", 0.3), Pushed = Get("PUSHED", 0.5), Size = Get("SIZE", 6), JointSize = Get("JSIZE", 4),
        Effort = Get("EFFORT", 10), JointEffort = Get("JEFFORT", 40), Noise = Get("NOISE", 1), Yield = Get("YIELD", 0.3), Closure = Get("CLOSURE", 0.005), Cycle = Get("CYCLE", 200), Log = Get("LOG", 0), Prove = Get("PROVE", 1);
}
