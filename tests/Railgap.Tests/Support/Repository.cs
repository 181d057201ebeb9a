namespace Railgap.Tests.Support;

/// <summary>Files of the checkout that tests read.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    /// <summary>A scenario with a known answer, such as <c>reschedule/small-1</c>.</summary>
    public static string Case(string name) => Path.Combine(Root, "tests", "cases", name);

    /// <summary>The case, options and proven optimum in each row of a folder's <c>expected.csv</c>.</summary>
    public static TheoryData<string, string, decimal> Expected(string folder) =>
        [
            .. File.ReadLines(Case(folder + "/expected.csv"))
                .Skip(1)
                .Select(line =>
                {
                    string[] cells = line.Split(',');
                    return (
                        $"{folder}/{cells[0]}",
                        string.Join(',', cells[1..^2]).Trim('"'),
                        decimal.Parse(cells[^1], System.Globalization.CultureInfo.InvariantCulture)
                    );
                }),
        ];

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Railgap.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
