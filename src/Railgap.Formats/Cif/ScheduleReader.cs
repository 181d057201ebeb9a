using Railgap.Inference;

namespace Railgap.Formats.Cif;

/// <summary>
/// Reads the records of one schedule after another: BS and BX for the train, then LO for its origin, LI for each timing
/// point on its way, and LT for its terminus.
/// </summary>
internal sealed class ScheduleReader
{
    private const int MostCalls = 2000;

    private static readonly CifField Uid = new("train UID", 4, 6);
    private static readonly CifField From = new("date runs from", 10, 6);
    private static readonly CifField To = new("date runs to", 16, 6);
    private static readonly CifField Days = new("days run", 22, 7);
    private static readonly CifField BankHolidays = new("bank holiday running", 29, 1);
    private static readonly CifField Status = new("train status", 30, 1);
    private static readonly CifField Category = new("train category", 31, 2);
    private static readonly CifField Headcode = new("train identity", 33, 4);
    private static readonly CifField ServiceCode = new("train service code", 42, 8);
    private static readonly CifField Characteristics = new("operating characteristics", 61, 6);
    private static readonly CifField Operator = new("ATOC code", 12, 2);

    private static readonly CifField Location = new("location", 3, 7);
    private static readonly CifField Arrival = new("scheduled arrival", 11, 5);

    private static readonly CifField OriginDeparture = new("scheduled departure", 11, 5);
    private static readonly CifField EndPlatform = new("platform", 20, 3);
    private static readonly CifField OriginLine = new("line", 23, 3);
    private static readonly CifField TerminusPath = new("path", 23, 3);
    private static readonly CifField[] OriginAllowances = AllowancesAt(engineering: 26, pathing: 28, performance: 42);

    private static readonly CifField Departure = new("scheduled departure", 16, 5);
    private static readonly CifField Pass = new("scheduled pass", 21, 5);
    private static readonly CifField Platform = new("platform", 34, 3);
    private static readonly CifField Line = new("line", 37, 3);
    private static readonly CifField Path = new("path", 40, 3);
    private static readonly CifField Activities = new("activity", 43, 12);
    private static readonly CifField[] Allowances = AllowancesAt(engineering: 55, pathing: 57, performance: 59);

    private readonly List<CifCall> _calls = [];
    private readonly HashSet<PublishedRun> _runs = [];

    /// <summary>The schedule whose terminus has not come yet.</summary>
    private CifSchedule? _open;

    /// <summary>What an update names a schedule by.</summary>
    public static (string Uid, int First, CifPlan Plan) KeyOf(CifRecord record) =>
        (record.Text(Uid), record.Date(From).DayNumber, CifValidity.ReadPlan(record));

    /// <summary>Reads a BS record. The schedule gets its calls as the records after it are read.</summary>
    public CifSchedule Start(CifRecord record)
    {
        // B and S are a permanent bus and ship, and 5 and 4 the same at short notice.
        bool isRoadOrSea =
            record.Letter(Status) is 'B' or 'S' or '5' or '4' || record[Category] is "BR" or "BS" or "SS";
        return _open = new CifSchedule(record.Text(Uid), CifValidity.Read(record, From, To, Days))
        {
            IsTrain = !isRoadOrSea,
            Headcode = record.OptionalText(Headcode),
            ServiceCode = record.OptionalText(ServiceCode),
            RunsAsRequired = record[Characteristics].ContainsAny('Q', 'Y'),
            SkipsBankHolidays = !record[BankHolidays].IsEmpty,
        };
    }

    /// <summary>
    /// Takes a record if it belongs to a schedule. Before any other, the last schedule must be complete.
    /// </summary>
    public bool Continues(CifRecord record)
    {
        switch (record.Type)
        {
            // Notes, and changes of stock or headcode on the way, do not alter where or when a train runs.
            case "TN" or "LN" or "CR":
                return true;
            case "BX":
                Open(record, isUnderWay: false).Operator = record.OptionalText(Operator);
                return true;
            case "LO":
                Open(record, isUnderWay: false);
                AddOrigin(record);
                return true;
            case "LI":
                Open(record, isUnderWay: true);
                AddIntermediate(record);
                return true;
            case "LT":
                AddTerminus(Open(record, isUnderWay: true), record);
                return true;
        }
        if (_open is { Validity.Plan: not CifPlan.Cancellation } || _calls.Count > 0)
        {
            string problem = $"The schedule of {_open!.Uid} before this record has no terminus record, LT.";
            throw record.Refuse(problem, "Add the records that are missing, or remove the schedule.");
        }
        _open = null;
        return false;
    }

    private static CifField[] AllowancesAt(int engineering, int pathing, int performance) =>
        [
            new("engineering allowance", engineering, 2),
            new("pathing allowance", pathing, 2),
            new("performance allowance", performance, 2),
        ];

    /// <summary>Activities are codes of two characters. RM is a reversal, and RR a locomotive running round.</summary>
    private static bool Reverses(CifRecord record)
    {
        for (ReadOnlySpan<char> rest = record.Raw(Activities); !rest.IsEmpty; rest = rest[2..])
        {
            if (rest[..2] is "RM" or "RR")
                return true;
        }
        return false;
    }

    private static int Time(CifRecord record, CifField field) =>
        record.Time(field) ?? throw record.Refuse(field, "The time is blank.", "Write it as in 0815 or 0815H.");

    private CifSchedule Open(CifRecord record, bool isUnderWay)
    {
        if (_open is null || isUnderWay != _calls.Count > 0)
        {
            string problem = $"The record {record.Type} is out of place.";
            throw record.Refuse(problem, "A schedule has its records in the order BS, BX, LO, LI and LT.");
        }
        if (_calls.Count >= MostCalls)
            throw Limits.Exceeded($"{record.Source}, line {record.Line}", MostCalls, "locations in a schedule");
        return _open;
    }

    private void AddOrigin(CifRecord record)
    {
        int departure = Time(record, OriginDeparture);
        var call = new CifCall(record.Text(Location), departure, departure);
        var onward = Onward(record, OriginLine, OriginAllowances);
        _calls.Add(call with { Platform = record.OptionalText(EndPlatform), Onward = onward });
    }

    private void AddIntermediate(CifRecord record)
    {
        ArriveOn(record.OptionalText(Path));
        string tiploc = record.Text(Location);
        bool stops = !record[Arrival].IsEmpty || !record[Departure].IsEmpty;
        CifCall call = stops
            ? new CifCall(tiploc, Time(record, Arrival), Time(record, Departure))
            : new CifCall(tiploc, Time(record, Pass), Time(record, Pass)) { Passes = true };
        var onward = Onward(record, Line, Allowances, Reverses(record));
        _calls.Add(call with { Platform = record.OptionalText(Platform), Onward = onward });
    }

    private void AddTerminus(CifSchedule schedule, CifRecord record)
    {
        ArriveOn(record.OptionalText(TerminusPath));
        int arrival = Time(record, Arrival);
        _calls.Add(
            new CifCall(record.Text(Location), arrival, arrival) { Platform = record.OptionalText(EndPlatform) }
        );
        schedule.Calls = schedule.IsTrain ? [.. _calls] : [];
        _calls.Clear();
        _open = null;
    }

    /// <summary>The allowances at a timing point are part of the running time from there to the next.</summary>
    private PublishedRun? Onward(CifRecord record, CifField line, CifField[] allowances, bool reverses = false)
    {
        int seconds = 0;
        foreach (CifField allowance in allowances)
            seconds += record.Allowance(allowance);
        string? code = record.OptionalText(line);
        if (code is null && seconds == 0 && !reverses)
            return null;
        return Shared(
            new PublishedRun
            {
                Line = code,
                SpareSeconds = seconds,
                Reverses = reverses,
            }
        );
    }

    private void ArriveOn(string? line)
    {
        if (line is null)
            return;
        PublishedRun run = _calls[^1].Onward ?? new PublishedRun();
        _calls[^1] = _calls[^1] with { Onward = Shared(run with { ArrivalLine = line }) };
    }

    private PublishedRun Shared(PublishedRun run) =>
        _runs.Add(run) || !_runs.TryGetValue(run, out var same) ? run : same;
}
