using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Railgap.Formats;

namespace Railgap.Cli.Workbench.Api;

/// <summary>Files for the browser to save.</summary>
internal static class Downloads
{
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <summary>
    /// Adds a route that hands out a file. It is named after what it belongs to, and then after the route.
    /// </summary>
    /// <param name="api">Where to add it.</param>
    /// <param name="path">A path with an <c>{id}</c>, which ends in the file's name.</param>
    /// <param name="summary">What the file is.</param>
    /// <param name="nameOf">The name of the scenario or run.</param>
    /// <param name="write">Writes the file.</param>
    public static void MapDownload(
        this IEndpointRouteBuilder api,
        string path,
        string summary,
        Func<int, string> nameOf,
        Action<int, Stream> write
    )
    {
        string file = Path.GetFileName(path);
        IResult Download(int id) => Of($"{Stem(nameOf(id))}-{file}", stream => write(id, stream));
        api.MapGet(path, Download).WithSummary(summary).Produces<Stream>(contentType: TypeOf(file));
    }

    /// <summary>Adds <c>tables.xlsx</c> and <c>tables.zip</c> under a path with an <c>{id}</c>.</summary>
    public static void MapTables(
        this IEndpointRouteBuilder api,
        string path,
        string what,
        Func<int, string> nameOf,
        Func<int, Scenario> tablesOf
    )
    {
        void WriteWorkbook(int id, Stream stream) => tablesOf(id).SaveWorkbook(stream);
        void WriteZip(int id, Stream stream) => tablesOf(id).SaveZip(stream);
        api.MapDownload($"{path}/tables.xlsx", $"{what} as a workbook.", nameOf, WriteWorkbook);
        api.MapDownload($"{path}/tables.zip", $"{what} as a zip of CSV files.", nameOf, WriteZip);
    }

    public static IResult Of(string name, Action<Stream> write)
    {
        using var content = new MemoryStream();
        write(content);
        return Results.File(content.ToArray(), TypeOf(name), name);
    }

    /// <summary>A name as the start of a file name: its letters and digits, with hyphens between the words.</summary>
    public static string Stem(string name)
    {
        string spaced = string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '));
        string[] words = spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 0 ? string.Join('-', words) : "railgap";
    }

    private static string TypeOf(string name) =>
        Path.GetExtension(name) switch
        {
            ".xlsx" => Workbook,
            ".zip" => "application/zip",
            ".html" => "text/html",
            ".json" => "application/json",
            _ => "application/octet-stream",
        };
}
