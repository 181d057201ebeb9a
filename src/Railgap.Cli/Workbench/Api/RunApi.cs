using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Railgap.Reports;
using Railgap.Reports.HandOver;

namespace Railgap.Cli.Workbench.Api;

/// <summary>The part of the API that asks questions, follows them, and hands back their answers.</summary>
internal sealed class RunApi(Workspace workspace)
{
    private const string OneRun = "/runs/{id:int}";

    public void Map(RouteGroupBuilder api)
    {
        api.MapGet("/commands", () => QuestionForm.Describe()).WithSummary("The commands and their options.");
        api.MapPost("/answers", AnswerAtOnce)
            .WithSummary("Ask a question and wait for the document that --json prints. Hanging up stops the search.")
            .Produces<JsonObject>();

        api.MapGet("/runs", () => workspace.Runs.Select(run => run.Info)).WithSummary("Every run, the oldest first.");
        api.MapPost("/runs", Start).WithSummary("Ask a question without waiting.");
        api.MapGet(OneRun, (int id) => workspace.Run(id).Info).WithSummary("How a run stands.");
        api.MapPatch(OneRun, Describe).WithSummary("Rename a run, or change its note.");
        api.MapPost($"{OneRun}/stop", Stop).WithSummary("End the search, and keep its best plan so far.");
        api.MapDelete(OneRun, Forget).WithSummary("Stop a run and forget it.");
        api.MapPost($"{OneRun}/scenario", (int id) => workspace.Add(NameOf(id), workspace.Run(id).Tables).Info)
            .WithSummary("Open a run's result as a new scenario.");

        MapDocuments(api);
        EditApi.Map(api, OneRun, id => workspace.Run(id).Edited, NameOf);
    }

    private void MapDocuments(RouteGroupBuilder api)
    {
        api.MapGet($"{OneRun}/result", (int id) => Json(workspace.Run(id).Answer.Json()))
            .WithSummary("The document that --json prints.")
            .Produces<JsonObject>();
        api.MapGet($"{OneRun}/page", (int id) => Json(workspace.Run(id).Page()))
            .WithSummary("What the workbench draws of the answer, or of the best plan so far. Its shape may change.")
            .Produces<JsonObject>();
        api.MapGet($"{OneRun}/files/{{name}}", FurtherFile)
            .WithSummary("One of the further files that the run lists.")
            .Produces<Stream>();
        api.MapDownload($"{OneRun}/report.html", "The file that --report writes.", NameOf, WriteReport);
        api.MapDownload($"{OneRun}/hand-over.xlsx", "The workbook that --hand-over writes.", NameOf, WriteHandOver);
        api.MapDownload($"{OneRun}/notice.html", "The same as a page to print.", NameOf, WriteNotice);
        api.MapTables(OneRun, "The scenario that --out writes,", NameOf, id => workspace.Run(id).Tables);
    }

    private string NameOf(int id) => workspace.Run(id).Info.Name;

    private Accepted<RunInfo> Start(RunRequest request)
    {
        QuestionRun run = workspace.Start(request, isKept: true);
        return TypedResults.Accepted($"/api/runs/{run.Id}", run.Info);
    }

    private async Task AnswerAtOnce(RunRequest request, HttpResponse response)
    {
        QuestionRun run = workspace.Start(request, isKept: false);
        try
        {
            await run.Finished.WaitAsync(response.HttpContext.RequestAborted);
            await Json(run.Answer.Json()).ExecuteAsync(response.HttpContext);
        }
        finally
        {
            workspace.Forget(run);
        }
    }

    private RunInfo Describe(int id, RunDescription description)
    {
        QuestionRun run = workspace.Run(id);
        workspace.Describe(run, description.Name, description.Note);
        return run.Info;
    }

    private RunInfo Stop(int id)
    {
        QuestionRun run = workspace.Run(id);
        run.Stop();
        return run.Info;
    }

    private NoContent Forget(int id)
    {
        workspace.Forget(workspace.Run(id));
        return TypedResults.NoContent();
    }

    /// <summary>The name is only looked up in the run's own list.</summary>
    private IResult FurtherFile(int id, string name) =>
        workspace.Run(id).Answer.Files.TryGetValue(name, out Action<Stream>? write)
            ? Downloads.Of(name, write)
            : throw new RequestRefusal(HttpStatusCode.NotFound, $"Run {id} has no such file.");

    private void WriteReport(int id, Stream stream) =>
        stream.Write(Encoding.UTF8.GetBytes(HtmlReport.Render(workspace.Run(id).Page())));

    private void WriteHandOver(int id, Stream stream) => NoticeOf(id).WriteWorkbook(stream);

    private void WriteNotice(int id, Stream stream) =>
        stream.Write(Encoding.UTF8.GetBytes(HtmlReport.Render(NoticeOf(id).ToPage(NameOf(id)))));

    private WorksNotice NoticeOf(int id) => new(workspace.Run(id).Tables);

    private static IResult Json(string text) => Results.Text(text, "application/json", Encoding.UTF8);
}

/// <summary>A run's new name and note; either may be left out.</summary>
internal sealed record RunDescription(string? Name = null, string? Note = null);
