using Railgap.Formats;
using Railgap.Formats.Tables;

namespace Railgap.Tests.Tables;

public class SpellingTests
{
    [Theory]
    [InlineData("7:30", null, 27000)]
    [InlineData("07:30:15.4", null, 27015.4)]
    [InlineData("07:30:15,4", null, 27015.4)]
    [InlineData("110:29", null, 397740)]
    [InlineData("7.30", null, 27000)]
    [InlineData("7,30", "hh:mm", 27000)]
    [InlineData("7.30.15", null, 27015)]
    [InlineData("7.30", "h", 26280)]
    [InlineData("7:30 PM", null, 70200)]
    [InlineData("7.30p.m.", null, 70200)]
    [InlineData("7:30:00\u202fAM", null, 27000)]
    [InlineData("12:05 am", null, 300)]
    [InlineData("12 PM", null, 43200)]
    [InlineData("7h30", null, 27000)]
    [InlineData("0", null, 0)]
    [InlineData("2283 s", "s", 2283)]
    [InlineData("2.283E+03", "seconds", 2283)]
    [InlineData("12 283,5", "s", 12283.5)]
    [InlineData("12,283.5", "s", 12283.5)]
    [InlineData("7:30", "s", 27000)]
    public void Times(string text, string? unit, decimal seconds) =>
        Assert.Equal(seconds, Values.ParseTime(text, unit).Seconds);

    [Theory]
    [InlineData("90m", null, 5400)]
    [InlineData("90min", null, 5400)]
    [InlineData("1h30m", null, 5400)]
    [InlineData("1 Hour 30 Minutes", null, 5400)]
    [InlineData("1,5h", null, 5400)]
    [InlineData("45s", "min", 45)]
    [InlineData("500ms", null, 0.5)]
    [InlineData("2d", null, 172800)]
    [InlineData("1:30", null, 5400)]
    [InlineData("1:30", "mm:ss", 90)]
    [InlineData("1,5", "min.", 90)]
    [InlineData("0", null, 0)]
    public void Durations(string text, string? unit, decimal seconds) =>
        Assert.Equal(seconds, Values.ParseDuration(text, unit).Seconds);

    [Theory]
    [InlineData("730", null, "730s, 730m or 730h")]
    [InlineData("7.5", null, "7:30")]
    [InlineData("7.75", null, "bare number")]
    [InlineData("7:75", null, "not a time")]
    [InlineData("13:00 PM", null, "not a time")]
    [InlineData("-0:05", null, "negative")]
    [InlineData("2025-10-10 07:30", null, "25:30")]
    [InlineData("5", "km", "'km' is not a unit of time")]
    [InlineData("1,500", "s", "Write 1500 or 1,5000")]
    [InlineData("1760000000", "s", "400 days")]
    [InlineData("NaN", "s", "not a time")]
    public void Refused_times(string text, string? unit, string cause) =>
        Assert.Contains(cause, Assert.Throws<ValueException>(() => Values.ParseTime(text, unit)).Message);

    [Theory]
    [InlineData("90", "90s, 90m or 90h")]
    [InlineData("1.30", "bare number")]
    [InlineData("30m1h", "not a duration")]
    [InlineData("5m30", "not a duration")]
    [InlineData("-5m", "negative")]
    [InlineData("", "not a duration")]
    public void Refused_durations(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ValueException>(() => Values.ParseDuration(text)).Message);

    [Fact]
    public void Lengths_and_speeds()
    {
        Assert.Equal(
            [250, 1200, 1200, 250],
            [
                Values.ParseMetres("250"),
                Values.ParseMetres("1,2 KM"),
                Values.ParseMetres("1.2", "km"),
                Values.ParseMetres("250 metres", "km"),
            ]
        );
        Assert.Equal(
            [18, 80, 80],
            new[] { Values.ParseSpeed("5"), Values.ParseSpeed("80", "km/h"), Values.ParseSpeed("80 kph") }.Select(
                speed => speed.KilometresPerHour
            )
        );
        Assert.Throws<ValueException>(() => Values.ParseMetres("250", "ft"));
        Assert.Throws<ValueException>(() => Values.ParseSpeed("1e-20"));
    }
}
