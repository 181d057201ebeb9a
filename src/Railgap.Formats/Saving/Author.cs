namespace Railgap.Formats.Saving;

/// <summary>Whose work a file holds.</summary>
internal enum Author
{
    /// <summary>Railgap did not write it, or it has changed since. It is backed up before it is replaced.</summary>
    User,

    /// <summary>Railgap wrote all of it.</summary>
    Railgap,

    /// <summary>Railgap wrote its tables into a user's workbook or zip, of which a backup was made then.</summary>
    Both,
}
