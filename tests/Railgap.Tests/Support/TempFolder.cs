namespace Railgap.Tests.Support;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("railgap-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>A scenario with a CSV file for each table.</summary>
    public static TempFolder With(params (string Table, string Csv)[] tables)
    {
        var folder = new TempFolder();
        foreach (var (table, csv) in tables)
            File.WriteAllText(folder[table + ".csv"], csv);
        return folder;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
