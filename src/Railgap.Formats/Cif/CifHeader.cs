namespace Railgap.Formats.Cif;

/// <summary>The record that starts an extract.</summary>
/// <param name="IsUpdate">True if the file holds only the changes since another.</param>
/// <param name="Reference">The name by which the next update refers to this file.</param>
/// <param name="Previous">The reference of the file that an update changes.</param>
internal sealed record CifHeader(bool IsUpdate, string? Reference, string? Previous)
{
    private static readonly CifField Made = new("date of extract", 23, 6);
    private static readonly CifField CurrentFile = new("current file reference", 33, 7);
    private static readonly CifField LastFile = new("last file reference", 40, 7);
    private static readonly CifField Kind = new("update indicator", 47, 1);
    private static readonly CifField From = new("extract start date", 49, 6);
    private static readonly CifField To = new("extract end date", 55, 6);

    public DateOnly? MadeOn { get; private init; }

    /// <summary>The first day for which the extract is complete.</summary>
    public DateOnly? FirstDate { get; private init; }

    public DateOnly? LastDate { get; private init; }

    /// <summary>Reads a file's first record.</summary>
    public static CifHeader Read(CifRecord record)
    {
        if (!record.Next() || record.Type is not "HD")
        {
            const string Remedy = "Name a CIF extract as Network Rail or the Rail Delivery Group publishes it.";
            throw record.Refuse("The file does not start with a header record, HD.", Remedy);
        }
        bool isUpdate = record.OneOf(Kind, "FU") == 'U';
        return new CifHeader(isUpdate, record.OptionalText(CurrentFile), record.OptionalText(LastFile))
        {
            MadeOn = record.HeaderDate(Made),
            FirstDate = record.HeaderDate(From),
            LastDate = record.HeaderDate(To),
        };
    }
}
