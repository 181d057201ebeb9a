using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Workbench;

/// <summary>The part of the API that opens, lists and hands back scenarios.</summary>
internal static class ScenarioApi
{
    /// <summary>The tables that tell which questions a scenario can answer.</summary>
    private static readonly string[] TellingTables =
    [
        "timetable",
        "closures",
        "occupancy",
        "extra_trains",
        "slots",
        "freight",
        "queue",
    ];

    public static void Map(RouteGroupBuilder api, Workspace workspace)
    {
        api.WithMetadata(
            new ProducesResponseTypeMetadata(StatusCodes.Status400BadRequest, typeof(ErrorList), ["application/json"])
        );
        api.MapGet("/scenarios", () => workspace.Scenarios.Select(Describe)).WithSummary("The open scenarios.");

        // The guard's check of the Origin header does the work of an anti-forgery token.
        api.MapPost("/scenarios", (IFormFileCollection files, HttpContext context) =>
                Describe(Upload(workspace, files, context))
            )
            .DisableAntiforgery()
            .WithFormOptions(
                bufferBodyLengthLimit: RequestGuard.MostBytes,
                memoryBufferThreshold: RequestGuard.MostBytes
            )
            .WithSummary("Open uploaded CSV files, a workbook, a zip of CSV files or a GTFS feed.")
            .WithDescription(
                "A feed needs the form field 'date'. The fields 'days', 'route', 'agency' and 'route-type' work as the options of those names do."
            );

        api.MapPost("/scenarios/{id:int}/reload", (int id) => Describe(workspace.Reload(id)))
            .WithSummary("Read the scenario named on the command line from disk again.");
        api.MapTables("/scenarios/{id:int}", "A scenario's tables", id =>
            (Downloads.Stem(workspace.Scenario(id).Name), workspace.Scenario(id).Scenario)
        );
    }

    public static ScenarioInfo Describe(OpenScenario open) =>
        new(
            open.Id,
            open.Name,
            [.. TellingTables.Where(table => open.Scenario.Has(new Schema(table, [], [])))],
            open.Reopen is not null
        );

    private static OpenScenario Upload(Workspace workspace, IFormFileCollection files, HttpContext context)
    {
        if (files.Count == 0)
            throw new Refusal(
                HttpStatusCode.BadRequest,
                "No file came. Send CSV files, a workbook or a GTFS feed as multipart form data."
            );
        var flags = new FeedFlags();
        var arguments = QuestionForm.Parse(
            flags.Options,
            context.Request.Form.Select(field =>
                (field.Key, field.Value.OfType<string>().Where(text => text.Length > 0).ToArray())
            )
        );
        // A file's name is only ever a label.
        List<(string Name, byte[] Content)> uploads =
        [
            .. files.Select(file => (file.FileName[(file.FileName.LastIndexOfAny(['/', '\\']) + 1)..], ReadAll(file))),
        ];
        string name = uploads is [var only] ? only.Name : $"{uploads.Count} files";
        return workspace.Work(() =>
        {
            GtfsOptions options = flags.Read(arguments);
            if (FeedFiles.Open(name, uploads) is { IsFeed: true } feed)
                return workspace.Add(
                    $"{Path.GetFileNameWithoutExtension(name)} {options.Date:yyyy-MM-dd}",
                    GtfsImporter.Read(feed, options, context.RequestAborted).Scenario
                );
            flags.Refuse(arguments, name);
            return workspace.Add(name, Scenario.FromFiles(name, uploads));
        });
    }

    private static byte[] ReadAll(IFormFile file)
    {
        using Stream stream = file.OpenReadStream();
        byte[] content = new byte[file.Length];
        stream.ReadExactly(content);
        return content;
    }
}

/// <summary>An open scenario, with those of its tables that decide what can be asked of it.</summary>
internal sealed record ScenarioInfo(int Id, string Name, IReadOnlyList<string> Tables, bool CanReload);
