using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Tests.Checking;

/// <summary>
/// Each rule is tried exactly at its limit, where it holds, and one millisecond beyond, with seeded times and limits.
/// </summary>
public class TimetableRuleTests
{
    private static readonly Duration Tick = new(1),
        Second = Duration.FromSeconds(1);

    // A ==== B ---- C ==== D; B has one track, and trains may turn at C.
    private static Network Line(Duration? headway) =>
        new(
            [new("A"), new("B") { Capacity = 1 }, new("C") { AllowsTurning = true }, new("D")],
            [
                new("AB", "A", "B") { Tracks = 2, Headway = headway },
                new("BC", "B", "C"),
                new("CD", "C", "D") { Tracks = 2, Headway = headway },
            ]
        );

    private static Train Run(string id, string stations, Time start, Duration run, Func<Call, Call>? limits = null) =>
        new(
            id,
            stations.Select(
                (station, i) =>
                    (limits ?? (call => call))(new Call(station.ToString(), start + run * i, start + run * i))
            )
        );

    /// <summary>
    /// A revision of one train, in which the arrivals and departures, counted together, shift by the given amounts.
    /// </summary>
    private static RevisedTimetable Shifted(Train train, params Duration[] shifts) =>
        new(
            new Timetable(Line(null), [train]),
            [
                train.Calls.Select(
                    (call, i) => new RevisedCall(call.Arrival + shifts[2 * i], call.Departure + shifts[2 * i + 1], null)
                ),
            ]
        );

    private static IReadOnlyList<Conflict> Break(string rule, Time start, Duration run, Duration limit, Duration excess)
    {
        Duration beyond = limit + excess,
            none = Duration.Zero;
        Closure Works(string id, Time at, int? track = null) => new(id, [new ClosedTrack("CD", track)], limit, at);
        IReadOnlyList<Conflict> Trains(Duration? headway, params Train[] trains) =>
            TimetableChecker.Check(new Timetable(Line(headway), trains));
        IReadOnlyList<Conflict> Closures(params Closure[] closures) =>
            TimetableChecker.Check(new Timetable(Line(null), [Run("1", "CD", start, run)]), closures);
        return rule switch
        {
            "opposing" => Trains(
                null,
                Run("1", "CD", start, run),
                Run("2", "DC", start + run - excess, run, call => call with { Track = 1 })
            ),
            "following" => Trains(null, Run("1", "CD", start, run), Run("2", "CD", start + run - excess, run)),
            "headway:entry" => Trains(
                limit,
                Run("1", "CD", start, run),
                Run("2", "CD", start + limit - excess, run * 2)
            ),
            "headway:exit" => Trains(
                limit,
                Run("1", "CD", start, run * 2),
                Run("2", "CD", start + run + limit - excess, run)
            ),
            "capacity" => Trains(null, Run("1", "AB", start, run), Run("2", "CB", start + Second - excess, run)),
            "capacity:works" => TimetableChecker.Check(
                new Timetable(Line(null), [Run("1", "AB", start, run)]),
                [Works("W", start + run + Second - excess) with { StationTracks = ["B"] }]
            ),
            "closure:before" => Closures(Works("W", start - limit + excess)),
            "closure:after" => Closures(Works("W", start + run - excess, 1)),
            "closure:repeat" => Closures(
                Works("W", start + run - excess - Duration.FromHours(48)) with
                {
                    Days = [0, 2],
                }
            ),
            "closure-overlap" => Closures(Works("V", Time.Zero), Works("W", Time.Zero + limit - excess, 2)),
            "closure-overlap:crew" => Closures(
                Works("V", Time.Zero, 1),
                Works("W", Time.Zero + limit - excess, 2) with
                {
                    NotWith = ["V"],
                }
            ),
            "closure-order" => Closures(
                Works("V", Time.Zero, 1),
                Works("W", Time.Zero + limit - excess, 2) with
                {
                    After = ["V"],
                }
            ),
            "late" => RevisionChecker.Check(
                Shifted(
                    Run("1", "CD", start, run, call => call with { MaxLate = limit }),
                    beyond,
                    beyond,
                    beyond,
                    beyond
                )
            ),
            "late:arrival" => RevisionChecker.Check(
                Shifted(
                    Run("1", "CD", start, run, call => call with { ArrivalMaxLate = limit }),
                    beyond,
                    beyond,
                    beyond,
                    beyond
                )
            ),
            "early" => RevisionChecker.Check(
                Shifted(
                    Run("1", "CD", start, run, call => call with { MaxEarly = limit }),
                    -beyond,
                    -beyond,
                    -beyond,
                    -beyond
                )
            ),
            "early:arrival" => RevisionChecker.Check(
                Shifted(
                    Run("1", "CD", start, run, call => call with { MaxEarly = limit * 2, ArrivalMaxEarly = limit }),
                    -beyond,
                    -beyond,
                    -beyond,
                    -beyond
                )
            ),
            "dwell:most" => RevisionChecker.Check(
                Shifted(
                    Run("1", "BCD", start, run, call => call with { MaxDwell = limit }),
                    none,
                    none,
                    none,
                    beyond,
                    beyond,
                    beyond
                )
            ),
            "dwell:least" => RevisionChecker.Check(
                Shifted(
                    Run("1", "BCD", start, run, call => call with { MinDwell = beyond }),
                    none,
                    none,
                    none,
                    limit,
                    limit,
                    limit
                )
            ),
            "dwell:first" => RevisionChecker.Check(Shifted(Run("1", "CD", start, run), none, excess, excess, excess)),
            "dwell:last" => RevisionChecker.Check(Shifted(Run("1", "CD", start, run), none, none, none, excess)),
            "extension" => RevisionChecker.Check(
                Shifted(
                    Run("1", "BCD", start, run) with
                    {
                        MaxExtension = limit,
                    },
                    run,
                    run,
                    run,
                    run + beyond,
                    run + beyond,
                    run + beyond
                )
            ),
            "running-time:slow" => RevisionChecker.Check(
                Shifted(Run("1", "CD", start, run), none, none, excess, excess)
            ),
            "running-time:fast" => RevisionChecker.Check(
                Shifted(
                    Run("1", "CD", start, run + limit, call => call with { MinRun = run }),
                    beyond,
                    beyond,
                    none,
                    none
                )
            ),
            "speed-restriction" => RevisionChecker.Check(
                Shifted(Run("1", "CD", start, run), none, none, limit, limit),
                [Works("W", start, 2) with { ExtraRun = beyond }]
            ),
            _ => RevisionChecker.Check(
                RevisedTimetable.Unchanged(
                    new Timetable(Line(null), [Run("1", "BC", start, run), Run("2", "CD", start + run + limit, run)])
                ),
                [],
                [new Connection("C", "1", "2", beyond)]
            ),
        };
    }

    public static TheoryData<string> Rules =>
        [
            "opposing",
            "following",
            "headway:entry",
            "headway:exit",
            "capacity",
            "capacity:works",
            "closure:before",
            "closure:after",
            "closure:repeat",
            "closure-overlap",
            "closure-overlap:crew",
            "closure-order",
            "late",
            "late:arrival",
            "early",
            "early:arrival",
            "dwell:most",
            "dwell:least",
            "dwell:first",
            "dwell:last",
            "extension",
            "running-time:slow",
            "running-time:fast",
            "speed-restriction",
            "connection",
        ];

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_rule_holds_at_its_limit_and_breaks_just_beyond(string rule)
    {
        var random = new Random(1);
        for (int i = 0; i < 20; i++)
        {
            var (start, run, limit) = (
                Time.At(50) + new Duration(random.Next(86_400_000)),
                new Duration(random.Next(2000, 900_000)),
                new Duration(random.Next(2000, 900_000))
            );
            Assert.Empty(Break(rule, start, run, limit, Duration.Zero));
            Assert.Equal(
                [rule.Split(':')[0]],
                Break(rule, start, run, limit, Tick).Select(conflict => conflict.Rule).Distinct()
            );
        }
    }

    [Theory]
    [InlineData("track", "AB", "")]
    [InlineData("impossible", "BC", "")]
    [InlineData("cancellation", "", "ABCD")]
    [InlineData("short-turn", "", "A")]
    [InlineData("short-turn", "", "D")]
    public void A_measure_that_is_not_allowed_is_reported(string rule, string secondTrackOn, string cancelled)
    {
        Train train = Run("1", "ABCD", Time.At(7), Duration.FromMinutes(5));
        var rows = train.Calls.Select(call => new RevisedCall(
            call.Arrival,
            call.Departure,
            secondTrackOn.StartsWith(call.Station, StringComparison.Ordinal) ? 2 : 1
        )
        {
            Cancelled = cancelled.Contains(call.Station, StringComparison.Ordinal),
        });
        Assert.Equal(
            rule,
            Assert.Single(RevisionChecker.Check(new RevisedTimetable(new Timetable(Line(null), [train]), [rows]))).Rule
        );
    }

    [Fact]
    public void Coupled_trains_do_not_conflict_but_must_stay_together()
    {
        Duration run = Duration.FromMinutes(5);
        var timetable = new Timetable(
            Line(null),
            [
                Run("1", "ABC", Time.At(7), run),
                Run("2", "ABC", Time.At(7), run, call => call with { CoupledTo = call.Station == "C" ? null : "1" }),
            ]
        );
        Assert.Empty(TimetableChecker.Check(timetable));
        var apart = new RevisedTimetable(
            timetable,
            timetable.Trains.Select(
                (train, t) =>
                    train.Calls.Select(call => new RevisedCall(
                        call.Arrival + run * 9 * t,
                        call.Departure + run * 9 * t,
                        null
                    ))
            )
        );
        Assert.Equal(["coupling", "coupling"], RevisionChecker.Check(apart).Select(conflict => conflict.Rule));
    }
}
