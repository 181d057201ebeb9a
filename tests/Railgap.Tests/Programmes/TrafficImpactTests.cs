using Railgap.Model;
using Railgap.Programmes;

namespace Railgap.Tests.Programmes;

public class TrafficImpactTests
{
    [Theory]
    [InlineData(0.51, 31, "major")]
    [InlineData(0.51, 30, "high")]
    [InlineData(0.50, 31, "high")]
    [InlineData(0.31, 8, "high")]
    [InlineData(0.51, 7, "medium")]
    [InlineData(0.50, 7, "minor")]
    [InlineData(0.30, 31, "minor")]
    [InlineData(0.11, 1, "minor")]
    [InlineData(0.10, 40, "none")]
    public void Each_threshold_must_be_exceeded(double share, int days, string expected)
    {
        double?[] shares = [.. Enumerable.Repeat(share, days)];
        Assert.Equal(expected, TrafficImpact.Classify(shares, Duration.Day * days).ClassName);
    }

    [Fact]
    public void A_day_with_no_trains_does_not_break_a_run_but_one_with_no_works_does()
    {
        Assert.Equal(ImpactClass.High, TrafficImpact.Classify([1, 1, 1, 1, null, 1, 1, 1], Duration.Day * 8).Class);
        Assert.Equal(ImpactClass.Medium, TrafficImpact.Classify([1, 1, 1, 1, 0, 1, 1, 1], Duration.Day * 8).Class);
    }

    [Fact]
    public void Seven_days_that_touch_eight_dates_are_seven_days()
    {
        Assert.Equal(ImpactClass.Medium, TrafficImpact.Classify([1, 1, 1, 1, 1, 1, 1, 1], Duration.Day * 7).Class);
    }
}
