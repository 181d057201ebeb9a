using Railgap.Formats;
using Railgap.Model;

namespace Railgap.Tests.Model;

public class ModelTests
{
    private static readonly Station[] Stations =
    [
        new("10") { Name = "Kielce Główne" },
        new("20") { Name = "Kielce Herbskie" },
        new("30") { Name = "Łódź Fabryczna" },
    ];

    [Theory]
    [InlineData(27_000_000, "07:30", "7h30m")]
    [InlineData(27_015_400, "07:30:15.4", "7h30m15.4s")]
    [InlineData(360_000_000, "100:00", "100h")]
    [InlineData(0, "00:00", "0m")]
    public void Times_and_durations_print_exactly(long milliseconds, string time, string duration) =>
        Assert.Equal((time, duration), (new Time(milliseconds).ToString(), new Duration(milliseconds).ToString()));

    [Fact]
    public void The_model_refuses_nonsense()
    {
        var network = new Network(Stations, [new Section("a", "10", "20")]);
        Call At(string station, int hour) => new(station, Time.At(hour), Time.At(hour));
        Assert.Throws<ArgumentException>(() => new Interval(Time.At(2), Time.At(1)));
        Assert.Throws<ArgumentException>(() =>
            new Network(Stations, [new Section("a", "10", "20"), new Section("b", "20", "10")])
        );
        Assert.Throws<ArgumentException>(() => new Train("1", [At("10", 2), At("20", 1)]));
        Assert.Throws<ArgumentException>(() => new Timetable(network, [new Train("1", [At("10", 1), At("30", 2)])]));
        Assert.Throws<ArgumentException>(() =>
            new Timetable(network, [new Train("1", [At("10", 1) with { Track = 2 }, At("20", 2)])])
        );
    }

    [Fact]
    public void The_shortest_way_goes_by_length_and_not_by_sections()
    {
        var network = new Network(
            Stations,
            [
                new Section("a", "10", "20") { Length = 1 },
                new Section("b", "20", "30") { Length = 1 },
                new Section("c", "10", "30") { Length = 3 },
            ]
        );
        Assert.Equal(["10", "20", "30"], network.ShortestWay("10", "30"));
    }

    [Theory]
    [InlineData("20", "20")]
    [InlineData("kielce glowne", "10")]
    [InlineData("Kielce H", "20")]
    [InlineData("lodz", "30")]
    [InlineData("Fabr", "30")]
    public void A_name_may_be_shortened_while_it_stays_unambiguous(string typed, string id) =>
        Assert.Equal(id, new NameIndex<Station>("station", Stations, s => s.Id, s => s.Name).Match(typed).Id);

    [Theory]
    [InlineData("Kielce", "fits more than one station")]
    [InlineData("1", "There is no station '1'")]
    public void A_name_that_fits_none_or_several_is_refused(string typed, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<ValueException>(() =>
                    new NameIndex<Station>("station", Stations, s => s.Id, s => s.Name).Match(typed)
                )
                .Message
        );
}
