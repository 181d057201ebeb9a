using System.Globalization;
using Railgap.Formats;

namespace Railgap.Cli.Workbench.Storage;

/// <summary>
/// The folder in which <c>serve --project</c> keeps its scenarios and runs. Every path is made of numbers.
/// </summary>
internal sealed class Project : IDisposable
{
    public const string Scenarios = "scenarios";
    public const string Runs = "runs";
    public const string Variants = "variants";
    public const string Removed = "removed";

    private const string Option = "--project";
    private const int Format = 1;

    private readonly string _root;
    private readonly Action<string> _warn;
    private readonly FileStream _lock;

    /// <summary>Opens the project, or starts one. A damaged scenario or run is left out, with a warning.</summary>
    /// <exception cref="InputException">The folder cannot be a project, or another workbench has it open.</exception>
    public Project(string path, Action<string> warn)
    {
        _root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        _warn = warn;
        ProjectRecord? record = RecordFile.Read<ProjectRecord>(RecordPath);
        if (record is null)
            RefuseForeignFolder(path);
        else if (record.Format > Format)
            throw new InputException(Option, "A later version of Railgap made this project.", "Update Railgap.", path);

        _lock = TakeLock(path);
        LastRun = Numbers(Runs).Concat(Numbers(Variants)).Append(record?.LastRun ?? 0).Max();
        LastScenario = Numbers(Scenarios).LastOrDefault();
        RecordFile.Write(RecordPath, new ProjectRecord(Format, LastRun));
    }

    /// <summary>The folder's own name.</summary>
    public string Name => Path.GetFileName(_root);

    /// <summary>The highest number given out before this session. No number is used twice.</summary>
    public int LastRun { get; }

    public int LastScenario { get; }

    private string RecordPath => Path.Combine(_root, "railgap-project.json");

    public ScenarioFolder Scenario(int id) => new(PathOf(Scenarios, id));

    public RunFolder NewRun(int id)
    {
        RecordFile.Write(RecordPath, new ProjectRecord(Format, id));
        return Run(id);
    }

    public List<OpenScenario> ReadScenarios() => ReadAll(Scenarios, id => Scenario(id).Read(id));

    public List<QuestionRun> ReadRuns() => ReadAll(Runs, id => Run(id).Read(id));

    public void Dispose() => _lock.Dispose();

    private RunFolder Run(int id) => new(PathOf(Runs, id), PathOf(Variants, id), PathOf(Removed, id));

    private string PathOf(string part, int id) => Path.Combine(_root, part, id.ToString(CultureInfo.InvariantCulture));

    private List<T> ReadAll<T>(string part, Func<int, T?> read)
        where T : class
    {
        List<T> all = [];
        foreach (int id in Numbers(part))
        {
            try
            {
                if (read(id) is { } item)
                    all.Add(item);
            }
            catch (InputException damage)
            {
                _warn(damage.Errors[0].ToString());
            }
        }
        return all;
    }

    /// <summary>The numbered folders in a part of the project, in order.</summary>
    private IEnumerable<int> Numbers(string part)
    {
        string parent = Path.Combine(_root, part);
        string[] folders = Directory.Exists(parent) ? Directory.GetDirectories(parent) : [];
        return folders.Select(NumberOf).Where(number => number > 0).Distinct().Order();

        static int NumberOf(string folder) => int.TryParse(Path.GetFileName(folder), out int number) ? number : 0;
    }

    private void RefuseForeignFolder(string path)
    {
        const string Remedy = "Name a new or empty folder.";
        if (File.Exists(_root))
            throw new InputException(Option, "This is a file.", Remedy, path);
        string[] parts = [Scenarios, Runs, Variants, Removed];
        if (Array.Find(parts, part => Path.Exists(Path.Combine(_root, part))) is { } taken)
            throw new InputException(Option, $"This is no project, but has its own '{taken}'.", Remedy, path);
    }

    /// <summary>The system lets go of the file when the process ends, even by a kill.</summary>
    private FileStream TakeLock(string path)
    {
        string file = Path.Combine(Directory.CreateDirectory(_root).FullName, ".railgap-lock");
        try
        {
            return new FileStream(file, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(file))
        {
            throw new InputException(Option, "Another workbench has this project open.", "Stop that one first.", path);
        }
    }

    private sealed record ProjectRecord(int Format, int LastRun);
}
