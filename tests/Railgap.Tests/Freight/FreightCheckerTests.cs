using Railgap.Checking;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Tests.Freight;

public class FreightCheckerTests
{
    // A ---- B ---- C ---- D, with a curve from B to D; B has one track
    private static readonly Network Network = new(
        [new("A"), new("B") { Capacity = 1 }, new("C"), new("D")],
        [new("AB", "A", "B"), new("BC", "B", "C"), new("CD", "C", "D"), new("BD", "B", "D")]
    );

    private static readonly Slot[] Slots =
    [
        At("A", "B", 0),
        At("B", "C", 20),
        At("C", "B", 30),
        At("B", "D", 50),
        At("C", "D", 40),
    ];

    private static Slot At(string from, string to, int minute) =>
        new(from + to, from, to, Time.At(7, minute), Time.At(7, minute + 10));

    private static FreightPath Path(FreightTrain train, string slots) =>
        new(train, [.. slots.Split(' ').Select(id => Slots.First(slot => slot.Id == id))]);

    private static string Rules(FreightPath[] paths, Closure[]? asked = null, Closure[]? placed = null) =>
        string.Join(
            ' ',
            FreightChecker
                .Check(
                    new FreightProblem(new Timetable(Network, []), Slots, paths.Select(path => path.Train), asked),
                    paths,
                    placed ?? []
                )
                .Select(conflict => conflict.Rule)
        );

    [Theory]
    [InlineData("AB BC CD", 7, "")]
    [InlineData("AB BC", 7, "chain")]
    [InlineData("AB CD", 7, "chain")]
    [InlineData("AB BC CB BD", 7, "revisit")]
    [InlineData("AB BD", 8, "ready")]
    public void A_faulty_chain_is_found(string slots, int ready, string rules) =>
        Assert.Equal(rules, Rules([Path(new("F", "A", "D", Time.At(ready)), slots)]));

    [Fact]
    public void Another_route_than_via_is_found() =>
        Assert.Equal("via", Rules([Path(new("F", "A", "D", Time.At(7)) { Via = ["B", "C"] }, "AB BD")]));

    [Fact]
    public void A_shared_slot_and_a_full_station_are_found()
    {
        Assert.Equal(
            "slot-shared",
            Rules([Path(new("F", "C", "D", Time.At(7)), "CD"), Path(new("G", "C", "D", Time.At(7)), "CD")])
        );
        Assert.Equal(
            "capacity",
            Rules([Path(new("F", "A", "D", Time.At(7)), "AB BD"), Path(new("G", "B", "C", Time.At(7)), "BC")])
        );
    }

    [Theory]
    [InlineData(6, "")]
    [InlineData(7, "closure")]
    [InlineData(9, "closure-window")]
    public void A_badly_placed_closure_is_found(int start, string rules)
    {
        var works = new Closure("W", [new ClosedTrack("AB")], Duration.FromHours(1), Time.At(6), Time.At(8));
        Assert.Equal(
            rules,
            Rules([Path(new("F", "A", "B", Time.At(7)), "AB")], [works], [works.FixedAt(Time.At(start))])
        );
    }
}
