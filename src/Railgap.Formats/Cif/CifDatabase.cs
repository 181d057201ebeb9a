namespace Railgap.Formats.Cif;

/// <summary>The locations, schedules and associations that a full extract and its updates come to.</summary>
internal sealed class CifDatabase
{
    private static readonly CifField Transaction = new("transaction type", 3, 1);
    private static readonly CifField RecordType = new("record identity", 1, 2);

    private static readonly CifField Tiploc = new("TIPLOC", 3, 7);
    private static readonly CifField Description = new("TPS description", 19, 26);
    private static readonly CifField NewTiploc = new("new TIPLOC", 73, 7);

    private static readonly CifField MainUid = new("main train UID", 4, 6);
    private static readonly CifField AssociatedUid = new("associated train UID", 10, 6);
    private static readonly CifField From = new("association start date", 16, 6);
    private static readonly CifField To = new("association end date", 22, 6);
    private static readonly CifField Days = new("association days", 28, 7);
    private static readonly CifField Category = new("association category", 35, 2);
    private static readonly CifField DateIndicator = new("association date indicator", 37, 1);
    private static readonly CifField Location = new("association location", 38, 7);
    private static readonly CifField Suffixes = new("location suffixes", 45, 2);

    private readonly Dictionary<(string Uid, int First, CifPlan Plan), CifSchedule> _schedules = [];
    private readonly Dictionary<(CifMeeting Meeting, int First, CifPlan Plan), CifAssociation> _associations = [];
    private readonly Dictionary<string, string> _renamed = [];
    private readonly ScheduleReader _scheduleReader = new();

    public CifDatabase(CifFiles files, CancellationToken stop)
    {
        var extracts = files.InOrder();
        Header = extracts[^1].Header;
        foreach (var (file, _) in extracts)
            Unmatched += CifFiles.Read(file, record => Apply(record, stop));
    }

    /// <summary>That of the last file applied.</summary>
    public CifHeader Header { get; }

    /// <summary>What each TIPLOC is called.</summary>
    public Dictionary<string, string?> Names { get; } = [];

    public IEnumerable<CifSchedule> Schedules => _schedules.Values;

    public IEnumerable<CifAssociation> Associations => _associations.Values;

    /// <summary>How many records revise or delete something that is not there.</summary>
    public int Unmatched { get; }

    /// <summary>A location's code now, after any update that changed it.</summary>
    public string CurrentCode(string tiploc) => _renamed.GetValueOrDefault(tiploc, tiploc);

    private static AssociationKind KindOf(CifRecord record) =>
        record[Category] switch
        {
            "JJ" => AssociationKind.Join,
            "VV" => AssociationKind.Divide,
            "NP" => AssociationKind.Next,
            "" => AssociationKind.None,
            _ => throw record.Refuse(Category, "This is not a kind of association.", "Write JJ, VV or NP."),
        };

    /// <summary>Adds, revises or deletes one entry.</summary>
    /// <returns>False if it was to change an entry that is not there.</returns>
    private static bool Change<TKey, TValue>(Dictionary<TKey, TValue> entries, TKey key, char change, Func<TValue> read)
        where TKey : notnull
    {
        if (change == 'D')
            return entries.Remove(key);
        bool isMatched = change == 'N' || entries.ContainsKey(key);
        entries[key] = read();
        return isMatched;
    }

    /// <returns>How many of the file's records are unmatched.</returns>
    private int Apply(CifRecord record, CancellationToken stop)
    {
        CifHeader.Read(record);
        int unmatched = 0;
        while (record.Next())
        {
            stop.ThrowIfCancellationRequested();
            CifFiles.CheckLength(record);
            if (_scheduleReader.Continues(record))
                continue;
            switch (record.Type)
            {
                case "BS":
                    unmatched += ApplySchedule(record) ? 0 : 1;
                    break;
                case "AA":
                    unmatched += ApplyAssociation(record) ? 0 : 1;
                    break;
                case "TI" or "TA":
                    ApplyLocation(record);
                    break;
                case "TD":
                    Names.Remove(record.Text(Tiploc));
                    break;
                case "ZZ" when record.Next():
                    throw record.Refuse("A record follows the trailer, ZZ.", "Keep each extract in a file of its own.");
                case "ZZ":
                    return unmatched;
                default:
                    throw record.Refuse(RecordType, "CIF has no such record here.", "Remove the line, or correct it.");
            }
        }
        const string Problem = "The file ends without its trailer record, ZZ, so trains may be missing.";
        throw record.Refuse(Problem, "Download or copy it again.");
    }

    private void ApplyLocation(CifRecord record)
    {
        string tiploc = record.Text(Tiploc);
        if (record.Type is "TA" && record.OptionalText(NewTiploc) is { } renamed)
        {
            foreach (var (older, _) in _renamed.Where(entry => entry.Value == tiploc).ToList())
                _renamed[older] = renamed;
            tiploc = _renamed[tiploc] = renamed;
        }
        _renamed.Remove(tiploc);
        Names[tiploc] = record.OptionalText(Description);
    }

    private bool ApplySchedule(CifRecord record)
    {
        char change = record.OneOf(Transaction, "NRD");
        return Change(_schedules, ScheduleReader.KeyOf(record), change, () => _scheduleReader.Start(record));
    }

    private bool ApplyAssociation(CifRecord record)
    {
        char change = record.OneOf(Transaction, "NRD");
        string? visits = record[Suffixes].IsEmpty ? null : record.Raw(Suffixes).ToString();
        var meeting = new CifMeeting(record.Text(MainUid), record.Text(AssociatedUid), record.Text(Location), visits);
        return Change(
            _associations,
            (meeting, record.Date(From).DayNumber, CifValidity.ReadPlan(record)),
            change,
            Read
        );

        CifAssociation Read()
        {
            int daysLater = record.OneOf(DateIndicator, "SNP ") switch
            {
                'N' => 1,
                'P' => -1,
                _ => 0,
            };
            return new CifAssociation(meeting, CifValidity.Read(record, From, To, Days), KindOf(record), daysLater);
        }
    }
}
