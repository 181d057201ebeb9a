using System.Text;
using Railgap.Cli.Workbench.Editing;
using Railgap.Formats;

namespace Railgap.Cli.Workbench.Storage;

/// <summary>
/// A run in a project. It counts as done only once its record says so, which is written after its answer.
/// </summary>
/// <param name="path">The folder of its record and documents.</param>
/// <param name="tablesPath">The folder of its result, which is an ordinary scenario.</param>
/// <param name="removedPath">Where that goes when the run is removed.</param>
internal sealed class RunFolder(string path, string tablesPath, string removedPath)
{
    private const string Record = "run.json";
    private const string Edits = "edits.json";
    private const string Json = "result.json";
    private const string Page = "page.json";

    public void Write(RunInfo info) => RecordFile.Write(PathOf(Record), info);

    public void Write(EditLog edits) => RecordFile.Write(PathOf(Edits), edits);

    public void Write(RunAnswer answer)
    {
        answer.Tables?.Invoke().Save(tablesPath);
        WriteText(Json, answer.Json());
        WriteText(Page, answer.Page());
        foreach (var (name, write) in answer.Files)
            WholeFile.Write(PathOf(name), write);
    }

    public QuestionRun? Read(int id)
    {
        if (RecordFile.Read<RunInfo>(PathOf(Record)) is not { } info)
            return null;
        if (info.State == RunState.Running)
            info = info with { State = RunState.Failed, Errors = ["The workbench was stopped before this run ended."] };
        return new QuestionRun(info with { Id = id }, this);
    }

    public EditLog? ReadEdits() => RecordFile.Read<EditLog>(PathOf(Edits));

    public RunAnswer ReadAnswer(RunInfo info) =>
        new(
            () => File.ReadAllText(PathOf(Json)),
            () => File.ReadAllText(PathOf(Page)),
            info.HasTables ? () => Scenario.Open(tablesPath) : null,
            info.Files.ToDictionary(name => name, CopyOf)
        );

    /// <summary>The planner may have worked on the tables, so they are only moved aside.</summary>
    public void Remove()
    {
        File.Delete(PathOf(Record));
        if (Directory.Exists(tablesPath))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(removedPath)!);
            Directory.Move(tablesPath, removedPath);
        }
        Directory.Delete(path, recursive: true);
    }

    private string PathOf(string name) => Path.Combine(path, Path.GetFileName(name));

    private void WriteText(string name, string text) =>
        WholeFile.Write(PathOf(name), stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    private Action<Stream> CopyOf(string name) => stream => stream.Write(File.ReadAllBytes(PathOf(name)));
}
