using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Railgap.Cli.Workbench.Editing;
using Railgap.Formats.Scenarios;

namespace Railgap.Cli.Workbench.Api;

/// <summary>The part of the API that opens, lists and hands back scenarios.</summary>
internal sealed class ScenarioApi(Workspace workspace)
{
    private const string OneScenario = "/scenarios/{id:int}";

    public void Map(RouteGroupBuilder api)
    {
        api.MapGet("/workbench", Describe).WithSummary("The project, the fields of an import, and the examples.");
        api.MapGet("/scenarios", () => workspace.Scenarios.Select(open => open.Info))
            .WithSummary("The open scenarios.");

        // The guard's check of the Origin header does the work of an anti-forgery token.
        api.MapPost("/scenarios", Open)
            .DisableAntiforgery()
            .WithFormOptions(
                bufferBodyLengthLimit: RequestGuard.MostBytes,
                memoryBufferThreshold: RequestGuard.MostBytes
            )
            .WithSummary("Open uploaded tables, or import an uploaded timetable or map.")
            .WithDescription("The other form fields work as the options of 'import' do. A feed needs 'date'.");

        api.MapPost("/examples/{kind}", OpenExample).WithSummary("Open one of the small synthetic examples.");
        api.MapPost($"{OneScenario}/reload", (int id) => workspace.Reload(id).Info)
            .WithSummary("Read the scenario named on the command line from disk again.");
        api.MapPost($"{OneScenario}/days", TakeInDays).WithSummary("Import a feed again for more days.");
        api.MapTables(OneScenario, "A scenario's tables, with the planner's edits,", NameOf, id =>
            workspace.Scenario(id).Edited.Current
        );
        EditApi.Map(api, OneScenario, id => workspace.Scenario(id).Edited, id => workspace.Scenario(id).Label.Name);
    }

    private WorkbenchInfo Describe() => new(workspace.Project?.Name, [.. UploadReader.Describe()], Starters.Kinds);

    private string NameOf(int id) => Path.GetFileNameWithoutExtension(workspace.Scenario(id).Label.Name);

    private ScenarioInfo Open(IFormFileCollection files, HttpContext context)
    {
        var fields = context.Request.Form.ToDictionary(
            field => field.Key,
            field => field.Value.OfType<string>().Where(text => text.Length > 0).ToArray()
        );
        return workspace.Add(new Upload([.. files.Select(Read)], fields), context.RequestAborted).Info;
    }

    private DayCount TakeInDays(int id, DayCount wanted) =>
        workspace.Work(() =>
        {
            EditedScenario edited = workspace.Scenario(id).Edited;
            edited.TakeInDays(wanted.Days ?? 1);
            return new DayCount(CalendarTable.ReadDays(edited.Original.Tables));
        });

    private ScenarioInfo OpenExample(string kind) =>
        Starters.Kinds.Contains(kind)
            ? workspace.Add($"Example for {kind}", Starters.For(kind)).Info
            : throw new RequestRefusal(HttpStatusCode.NotFound, $"There is no example '{kind}'.");

    private static UploadedFile Read(IFormFile file)
    {
        using Stream stream = file.OpenReadStream();
        byte[] content = new byte[file.Length];
        stream.ReadExactly(content);
        return new UploadedFile(file.FileName.Split('/', '\\')[^1], content);
    }
}

/// <summary>
/// What the page needs to know at its start. Without a project, variants last only as long as the server.
/// </summary>
internal sealed record WorkbenchInfo(
    string? Project,
    IReadOnlyList<OptionInfo> ImportOptions,
    IReadOnlyList<string> Examples
);

/// <summary>How many days of trains a scenario has, or should have.</summary>
internal sealed record DayCount(int? Days);
