using Railgap.Cli.Workbench.Editing;
using Railgap.Formats;

namespace Railgap.Cli.Workbench.Storage;

/// <summary>
/// A scenario in a project: the files as they came, so that a feed can still give more days, and the edits.
/// </summary>
internal sealed class ScenarioFolder(string path)
{
    private string RecordPath => Path.Combine(path, "scenario.json");

    private string EditsPath => Path.Combine(path, "edits.json");

    public void Write(EditLog edits) => RecordFile.Write(EditsPath, edits);

    /// <summary>The record comes last, so a scenario that a kill cut short is never found.</summary>
    public void Write(ScenarioLabel label, Upload upload)
    {
        foreach (var (index, file) in upload.Files.Index())
            WholeFile.Write(FilePath(index), stream => stream.Write(file.Content));
        RecordFile.Write(
            RecordPath,
            new ScenarioRecord(label, [.. upload.Files.Select(file => file.Name)], upload.Fields)
        );
    }

    /// <summary>The files are read when the scenario is first used.</summary>
    public OpenScenario? Read(int id)
    {
        if (RecordFile.Read<ScenarioRecord>(RecordPath) is not { } record)
            return null;
        var edited = new EditedScenario(
            () => Open(record),
            RecordFile.Read<EditLog>(EditsPath) ?? EditLog.Empty,
            Write
        );
        return new OpenScenario(record.Label with { Id = id }, edited, null);
    }

    private ScenarioContent Open(ScenarioRecord record)
    {
        var files = record.FileNames.Select(
            (name, index) => new UploadedFile(name, File.ReadAllBytes(FilePath(index)))
        );
        return new Upload([.. files], record.Fields).Open(CancellationToken.None).Content;
    }

    /// <summary>An upload's own name is only a label.</summary>
    private string FilePath(int index) => Path.Combine(path, $"file-{index + 1}");

    private sealed record ScenarioRecord(
        ScenarioLabel Label,
        IReadOnlyList<string> FileNames,
        IReadOnlyDictionary<string, string[]> Fields
    );
}
