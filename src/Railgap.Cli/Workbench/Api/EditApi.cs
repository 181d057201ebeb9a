using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Railgap.Checking;
using Railgap.Cli.Commands.Importing;
using Railgap.Cli.Workbench.Editing;
using Railgap.Reports;

namespace Railgap.Cli.Workbench.Api;

/// <summary>The part of the API that edits a scenario, or a run's result, by hand.</summary>
internal static class EditApi
{
    /// <param name="api">Where to add the routes.</param>
    /// <param name="owner">The path of the scenario or run, with an <c>{id}</c>.</param>
    /// <param name="find">Its tables and edits.</param>
    /// <param name="nameOf">Its name.</param>
    public static void Map(
        RouteGroupBuilder api,
        string owner,
        Func<int, EditedScenario> find,
        Func<int, string> nameOf
    )
    {
        RouteGroupBuilder edits = api.MapGroup($"{owner}/edits");
        edits.MapGet("", (int id) => find(id).Log).WithSummary("The edits in force, and those undone.");
        edits.MapPost("", Add).WithSummary("Make an edit, and list the conflicts of its train or place.");
        edits.MapPost("/try", Try).WithSummary("List the conflicts that an edit would have, without making it.");
        edits.MapPost("/undo", (int id) => find(id).Undo()).WithSummary("Take back the latest edit.");
        edits.MapPost("/redo", (int id) => find(id).Redo()).WithSummary("Make the latest undone edit again.");
        edits.MapGet("/values", Values).WithSummary("The values that can be edited, and where each came from.");
        edits
            .MapGet("/page", Page)
            .WithSummary("What the workbench draws of the edited tables.")
            .Produces<JsonObject>();

        EditResult Add(int id, Edit edit) => ResultOf(find(id), find(id).Add(edit));

        EditResult Try(int id, Edit edit) => ResultOf(find(id), find(id).Try(edit));

        EditorView Values(int id)
        {
            find(id).Prepare();
            return EditorView.Of(find(id).Current);
        }

        IResult Page(int id, CancellationToken stop)
        {
            var input = new SearchInput(nameOf(id), find(id).Current, "tables.zip");
            var check = new LiveSearch(QuestionForm.Fill("check", null, null), input, stop);
            ReportPage page = WithImportSummary(check.PageOf(check.Ask()), find(id).Original);
            return Results.Text(page.ToJson(), "application/json", Encoding.UTF8);
        }
    }

    /// <summary>With no trains to check, what was imported is the news, and comes first.</summary>
    private static ReportPage WithImportSummary(ReportPage page, ScenarioContent content)
    {
        if (content.ImportSummary is not { } imported)
            return page;
        string[] parts = MapImport.HasTrains(content.Tables) ? [page.Summary, imported] : [imported, page.Summary];
        return page with { Summary = string.Join("\n\n", parts) };
    }

    private static EditResult ResultOf(EditedScenario edited, List<Conflict> conflicts) =>
        new(edited.Log, conflicts.ConvertAll(ConflictInfo.Of));
}

internal sealed record EditResult(EditLog Log, IReadOnlyList<ConflictInfo> Conflicts);

internal sealed record ConflictInfo(
    string Rule,
    string Place,
    IReadOnlyList<string> Trains,
    SpanInfo Span,
    string Message
)
{
    public static ConflictInfo Of(Conflict conflict)
    {
        var span = new SpanInfo(conflict.Span.Start.Seconds, conflict.Span.End.Seconds);
        return new ConflictInfo(conflict.Rule, conflict.Place, conflict.Trains, span, conflict.Message);
    }
}

internal sealed record SpanInfo(decimal Start, decimal End);
