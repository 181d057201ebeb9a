using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Cli.Commands.Rescheduling;

/// <summary>The options that describe one closure without a file.</summary>
internal sealed class ClosureFlags
{
    private readonly Option<string> _close = new("--close")
    {
        Description =
            "Add a closure of A..B (every section between two stations), A..V..B, or sections by name; "
            + "several are separated by commas.",
        HelpName = "A..B",
    };
    private readonly Option<string> _track = new("--track")
    {
        Description =
            "Close only this track, or several as in 1,3. "
            + "With A..B, track 1 is the one that trains from A to B normally use.",
        HelpName = "number",
    };
    private readonly Option<string> _duration = new("--duration")
    {
        Description = "How long the closure lasts. Default: all of --between.",
        HelpName = "duration",
    };
    private readonly Option<string[]> _between = new("--between")
    {
        Description = "The span that the whole closure must lie in. Default: 0:00 24:00.",
        HelpName = "from to",
        Arity = new ArgumentArity(2, 2),
        AllowMultipleArgumentsPerToken = true,
    };
    private readonly Option<string> _start = new("--start")
    {
        Description = "A fixed start, in place of --between: 22:00, \"Sat 22:00\" or \"2026-06-16 22:00\".",
        HelpName = "time",
    };
    private readonly Option<string> _repeat = new("--repeat")
    {
        Description = "Repeat the closure at the same clock time on this many days running.",
        HelpName = "days",
    };
    private readonly Option<bool> _stationTracks = new("--station-tracks")
    {
        Description = "With --track: each station within the closed stretch loses the track too. This is the default.",
    };
    private readonly Option<bool> _allowCrossing = new("--allow-crossing")
    {
        Description =
            "With --track: the stations within the closed stretch keep all their tracks, so trains cross there.",
    };
    private readonly Option<string> _extraRun = new("--extra-run")
    {
        Description = "With --track: a speed restriction, as extra running time per section on the tracks left open.",
        HelpName = "duration",
    };

    public IEnumerable<Option> Options =>
        [_close, _track, _duration, _between, _start, _repeat, _stationTracks, _allowCrossing, _extraRun];

    /// <summary>Null without <c>--close</c>.</summary>
    public Closure? Read(ParseResult arguments, Network network, IReadOnlyList<Closure> others)
    {
        if (arguments.GetValue(_close) is not { } text)
        {
            return arguments.FirstGiven(Options) is { } stray
                ? throw new InputException(
                    stray.Name,
                    "This describes a closure, but none is named.",
                    "Add --close A..B."
                )
                : null;
        }
        int[] numbers = arguments.Parse(_track, TrackNumbers) ?? [];
        if (numbers.Length == 0 && arguments.FirstGiven(_stationTracks, _allowCrossing, _extraRun) is { } partial)
            throw new InputException(
                partial.Name,
                "With every track closed, no train passes the works.",
                "Add --track to close only one."
            );

        ClosedTrack[] tracks = _close.Resolve(text, places => Tracks(places, numbers, new Places(network)));
        var (duration, earliest, latest) = Timing(arguments);
        string id = Words.Unused("works", name => others.All(other => other.Id != name));
        var once = new Closure(id, tracks, duration, earliest, latest)
        {
            StationTracks = StationTracks(arguments, InnerStations.Of(tracks, network), numbers.Length),
            ExtraRun = arguments.GetDuration(_extraRun) ?? Duration.Zero,
        };
        return Repeated(once, arguments);
    }

    /// <summary>The latest that the closure's last repeat can end; null without <c>--close</c>.</summary>
    public Time? LatestEnd(ParseResult arguments)
    {
        if (arguments.GetValue(_close) is null)
            return null;
        var (duration, earliest, latest) = Timing(arguments);
        return Repeated(new Closure("works", [], duration, earliest, latest), arguments).LatestEnd;
    }

    private Closure Repeated(Closure once, ParseResult arguments) => arguments.Parse(_repeat, text =>
        {
            var days = Enumerable.Range(0, Values.ParseInteger(text, 1, ClosureRepeats.LastDay));
            return ClosureRepeats.OnDays(once, days, TimeDisplay.Current?.Calendar);
        }) ?? once;

    private (Time From, Time To)? Between(ParseResult arguments)
    {
        if (arguments.GetValue(_between) is not [var first, var last])
            return null;
        ScenarioCalendar? calendar = TimeDisplay.Current?.Calendar;
        Time from = _between.Resolve(first, text => DatedTimes.ParseOption(text, calendar));
        return (from, _between.Resolve(last, text => DatedTimes.ParseEnd(text, calendar, from)));
    }

    private static int[] TrackNumbers(string text) =>
        [.. text.Split([',', '|']).Select(number => Values.ParseInteger(number.Trim(), 1)).Distinct()];

    private static ClosedTrack[] Tracks(string text, int[] numbers, Places places)
    {
        try
        {
            return [.. places.SeveralTracks(text, numbers)];
        }
        catch (ValueException) when (text.AsSpan().ContainsAny(",|"))
        {
            // A station's own name may hold a comma, so the whole text is tried first.
            return
            [
                .. text.Split([',', '|'], StringSplitOptions.TrimEntries)
                    .SelectMany(item => places.SeveralTracks(item, numbers))
                    .Distinct(),
            ];
        }
    }

    /// <summary>Each station within the works loses as many tracks as the line does, but keeps one.</summary>
    private string[] StationTracks(ParseResult arguments, IEnumerable<Station> inner, int closed)
    {
        bool insists = arguments.GetValue(_stationTracks);
        if (arguments.GetValue(_allowCrossing))
        {
            string problem = $"This says the opposite of {_stationTracks.Name}.";
            return insists ? throw new InputException(_allowCrossing.Name, problem, "Give one of the two.") : [];
        }
        string[] lost = [.. inner.SelectMany(s => Enumerable.Repeat(s.Id, Math.Min(closed, s.Capacity - 1 ?? 0)))];
        if (insists && lost.Length == 0)
        {
            throw new InputException(
                _stationTracks.Name,
                "No station within the closed stretch has a stated capacity above 1.",
                "Give the capacities in 'stations', or leave this option out."
            );
        }
        return lost;
    }

    private (Duration Duration, Time Earliest, Time Latest) Timing(ParseResult arguments)
    {
        Duration? duration = arguments.GetDuration(_duration);
        var span = Between(arguments);
        if (duration == Duration.Zero || (duration is null && span is null))
            throw new InputException(
                _duration.Name,
                "The closure needs a length.",
                "Give one above zero, as in --duration 4h.",
                arguments.GetValue(_duration)
            );
        if (arguments.GetTime(_start) is { } start)
            return span is null
                ? (duration!.Value, start, start)
                : throw new InputException(
                    _start.Name,
                    "A fixed start leaves nothing for --between to choose.",
                    "Give one of the two."
                );

        var (from, to) = span ?? (Time.Zero, Time.Max(TimeDisplay.EndOfDay(Time.Zero), Time.Zero + duration!.Value));
        duration ??= to - from;
        string closure = duration > Duration.Zero ? $"A closure of {duration}" : "A closure";
        return duration > Duration.Zero && from + duration.Value <= to
            ? (duration.Value, from, to - duration.Value)
            : throw new InputException(
                _between.Name,
                $"{closure} does not fit between {from} and {to}.",
                "The whole closure must lie in this span, so widen it."
            );
    }
}
