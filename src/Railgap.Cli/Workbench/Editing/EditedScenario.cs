using System.Net;
using Railgap.Checking;
using Railgap.Cli.Commands.Checking;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Cli.Workbench.Editing;

/// <summary>
/// A scenario, or a run's result, with the planner's edits on top. The edits are kept as a list and applied to a copy,
/// so they can be undone, and applied again when the files are read anew or more days of a feed are taken in.
/// </summary>
internal sealed class EditedScenario(Func<ScenarioContent> open, EditLog log, Action<EditLog> save)
{
    private readonly Lock _gate = new();
    private ScenarioContent? _original;
    private NearbyTrains? _nearby;
    private Scenario? _current;

    public EditLog Log { get; private set; } = log;

    /// <summary>What was read, with no edits. It is read on first use.</summary>
    public ScenarioContent Original
    {
        get
        {
            lock (_gate)
                return _original ??= WithDays(open(), Log.Days);
        }
    }

    /// <summary>The tables with every edit in force.</summary>
    public Scenario Current
    {
        get
        {
            lock (_gate)
                return _current ??= Replay(Original.Tables, Log.Done);
        }
    }

    private NearbyTrains Nearby
    {
        get
        {
            lock (_gate)
                return _nearby ??= new NearbyTrains(ReadRevised(Original.Tables));
        }
    }

    /// <summary>The same edits on another reading of the scenario.</summary>
    public EditedScenario On(ScenarioContent fresh) => new(() => fresh, Log, save);

    /// <summary>Imports a feed again for more days. Any other scenario stays as it is.</summary>
    public void TakeInDays(int days)
    {
        lock (_gate)
        {
            ScenarioContent longer = WithDays(Original, days);
            if (longer == Original)
                return;
            Change(Log with { Days = days }, null);
            _original = longer;
            _nearby = null;
        }
    }

    /// <summary>Does the reading and compiling that the planner's first edit would otherwise wait for.</summary>
    public void Prepare()
    {
        if (_nearby is not null || Nearby.FirstDeparture is not var (train, origin))
            return;
        try
        {
            Try(new Edit(EditKind.Hold, train, Station: origin));
        }
        catch (RequestRefusal)
        {
            // That train is cancelled, or the tables have a fault, which their page reports.
        }
    }

    /// <summary>
    /// The conflicts of the edited train or place, found among its neighbours alone. Nothing changes.
    /// </summary>
    public List<Conflict> Try(Edit edit)
    {
        Scenario excerpt = Excerpt.Of(Current, TrainsNear(edit));
        using var display = TimeDisplay.Use(CalendarTable.Read(excerpt));
        try
        {
            IReadOnlyList<Conflict> conflicts = Check(Apply(excerpt, edit));
            return [.. conflicts.Where(conflict => Concerns(conflict, edit))];
        }
        catch (InputException fault)
        {
            // The excerpt's row numbers would mean nothing to the planner.
            throw new RequestRefusal(HttpStatusCode.BadRequest, $"{fault.Errors[0].Problem} {fault.Errors[0].Remedy}");
        }
    }

    /// <summary>Makes an edit, unless it is faulty, and gives what <see cref="Try"/> does.</summary>
    public List<Conflict> Add(Edit edit)
    {
        lock (_gate)
        {
            List<Conflict> conflicts = Try(edit);
            Change(Log.Add(edit), Apply(Current, edit));
            return conflicts;
        }
    }

    public EditLog Undo()
    {
        lock (_gate)
            return Change(Log.Undo(), null);
    }

    public EditLog Redo()
    {
        lock (_gate)
            return Change(Log.Redo(), null);
    }

    /// <summary>
    /// Applies edits that were made on other tables. One that no longer fits is left out, with a warning.
    /// </summary>
    public static Scenario Replay(Scenario scenario, IEnumerable<Edit> edits)
    {
        foreach (Edit edit in edits)
        {
            try
            {
                scenario = Apply(scenario, edit);
            }
            catch (RequestRefusal refusal)
            {
                scenario.Warn($"One of your edits no longer fits, and is left out. {refusal.Message}");
            }
        }
        return scenario;
    }

    private EditLog Change(EditLog changed, Scenario? current)
    {
        save(changed);
        _current = current;
        return Log = changed;
    }

    private static ScenarioContent WithDays(ScenarioContent content, int? days)
    {
        bool lacksDays = content.ImportDays is not null && days > CalendarTable.ReadDays(content.Tables);
        return lacksDays && content.ImportDays!(days!.Value) is { } longer ? content with { Tables = longer } : content;
    }

    private static Scenario Apply(Scenario scenario, Edit edit)
    {
        string id = edit.Id;
        string value = edit.Value.Trim();
        try
        {
            return edit.Kind switch
            {
                EditKind.Hold => Train().Hold(edit.Station ?? "", Duration.FromSeconds(edit.Seconds)),
                EditKind.Cancel => Train().Cancel(),
                EditKind.Lock => Train().Set("locked", value),
                EditKind.Weight => Train().Set("weight", value),
                EditKind.Tracks => LayoutEdits.SetTracks(
                    scenario,
                    id,
                    Values.ParseInteger(value, 1, Section.MostTracks)
                ),
                EditKind.Headway => LayoutEdits.SetSection(scenario, id, "headway", value),
                EditKind.Crossover => LayoutEdits.SetStation(scenario, id, "crossover", value),
                EditKind.Capacity => LayoutEdits.SetStation(scenario, id, "capacity", value),
                EditKind.Turn => LayoutEdits.SetStation(scenario, id, "turn", value),
                EditKind.Platforms => LayoutEdits.SetPlatforms(scenario, id, Items(value)),
                _ => throw new RequestRefusal(HttpStatusCode.BadRequest, "There is no such kind of edit."),
            };
        }
        catch (ValueException fault)
        {
            throw new RequestRefusal(HttpStatusCode.BadRequest, fault.Message);
        }

        TrainEdits Train() => new(scenario, id);
    }

    private static IReadOnlyList<Conflict> Check(Scenario scenario)
    {
        var noOptions = QuestionForm.Parse("check", [], []);
        var request = new Request(noOptions, new Lazy<Scenario>(scenario), new Progress<SearchProgress>(), default);
        return new TimetableCheck().Check(request)!.Conflicts;
    }

    private static string[] Items(string list) =>
        [.. list.Split([',', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()];

    private static bool IsOfTrain(Edit edit) =>
        edit.Kind is EditKind.Hold or EditKind.Cancel or EditKind.Lock or EditKind.Weight;

    /// <summary>Units can only be counted over all trains, so that rule waits for the full check.</summary>
    private static bool Concerns(Conflict conflict, Edit edit) =>
        conflict.Rule != "units" && (IsOfTrain(edit) ? conflict.Trains.Contains(edit.Id) : conflict.Place == edit.Id);

    private IEnumerable<string> TrainsNear(Edit edit)
    {
        NearbyTrains nearby = Nearby;
        if (!IsOfTrain(edit))
        {
            bool isOfSection = edit.Kind is EditKind.Tracks or EditKind.Headway;
            return isOfSection ? nearby.OfSection(edit.Id) : nearby.OfStation(edit.Id);
        }

        // The index knows the trains where they were before any hold.
        List<Edit> holds = [.. Log.Done.Append(edit).Where(earlier => earlier.Kind == EditKind.Hold)];
        long seconds = holds.Where(hold => hold.Id == edit.Id).Sum(hold => Math.Abs((long)hold.Seconds));
        return nearby.OfTrain(edit.Id, Duration.FromSeconds(seconds)).Concat(holds.Select(hold => hold.Id));
    }

    private static RevisedTimetable ReadRevised(Scenario scenario)
    {
        var reader = new TimetableReader(scenario, NetworkTables.Read(scenario));
        return reader.Revised ?? RevisedTimetable.Unchanged(reader.Planned);
    }
}
