using MathNet.Numerics.Distributions;
using Railgap.Model;

namespace Railgap.Insertion.Delays;

/// <summary>Shares and quantiles with their 95% confidence intervals.</summary>
internal static class Estimates
{
    private const double EachTail = 0.025;

    private static readonly double[] Levels = [0.05, 0.5, 0.9, 0.95];
    private static readonly double Z = Normal.InvCDF(0, 1, 1 - EachTail);

    /// <summary>Wilson's interval, which stays honest for few days and for shares near 0 or 1.</summary>
    public static Share ShareOf(int count, int days)
    {
        if (days == 0)
            return new Share(0, 0, 0, 1);
        double centre = (count + Z * Z / 2) / (days + Z * Z);
        double reach = Z * Math.Sqrt((double)count * (days - count) / days + Z * Z / 4) / (days + Z * Z);
        double low = count == 0 ? 0 : centre - reach;
        double high = count == days ? 1 : centre + reach;
        return new Share(count, (double)count / days, low, high);
    }

    /// <summary>
    /// The number of exits below a true quantile is binomial, so two of the sorted exits bracket it whatever their
    /// distribution.
    /// </summary>
    public static List<ExitQuantile> Quantiles(IEnumerable<Time> exits)
    {
        Time[] sorted = [.. exits.Order()];
        return sorted.Length == 0 ? [] : [.. Levels.Select(Quantile)];

        ExitQuantile Quantile(double level)
        {
            int rank = (int)Math.Ceiling((decimal)level * sorted.Length);
            Time? low = Ranked(CountAt(level, EachTail));
            Time? high = Ranked(CountAt(level, 1 - EachTail) + 1);
            return new ExitQuantile(level, sorted[rank - 1], low, high);
        }

        Time? Ranked(int rank) => rank >= 1 && rank <= sorted.Length ? sorted[rank - 1] : null;

        int CountAt(double level, double probability)
        {
            int low = 0;
            int high = sorted.Length;
            while (low < high)
            {
                int middle = (low + high) / 2;
                if (Binomial.CDF(level, sorted.Length, middle) < probability)
                    low = middle + 1;
                else
                    high = middle;
            }
            return low;
        }
    }
}
