using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Railgap.Formats;

namespace Railgap.Cli.Workbench;

/// <summary>A scenario's tables as files for the browser to save.</summary>
internal static class Downloads
{
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        Zip = "application/zip";

    /// <summary>Adds <c>tables.xlsx</c> and <c>tables.zip</c> under a path with an <c>{id}</c>.</summary>
    public static void MapTables(
        this IEndpointRouteBuilder api,
        string path,
        string what,
        Func<int, (string Name, Scenario Tables)> find
    )
    {
        Map("xlsx", Workbook, $"{what} as a workbook.", (tables, stream) => tables.SaveWorkbook(stream));
        Map("zip", Zip, $"{what} as a zip of CSV files.", (tables, stream) => tables.SaveZip(stream));

        void Map(string extension, string type, string summary, Action<Scenario, Stream> save) =>
            api.MapGet($"{path}/tables.{extension}", (int id) =>
                {
                    var (name, tables) = find(id);
                    using var content = new MemoryStream();
                    save(tables, content);
                    return Results.File(content.ToArray(), type, $"{name}.{extension}");
                })
                .WithSummary(summary)
                .Produces<Stream>(contentType: type);
    }

    /// <summary>A scenario's name as the start of a file name.</summary>
    public static string Stem(string name) =>
        string.Join(
            '-',
            string.Concat(Path.GetFileNameWithoutExtension(name).Select(c => char.IsLetterOrDigit(c) ? c : ' '))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .DefaultIfEmpty("scenario")
        );
}
