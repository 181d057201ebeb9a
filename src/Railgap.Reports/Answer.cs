using System.Text;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Tables;
using Railgap.Reports.Answers;
using Railgap.Reports.HandOver;
using Railgap.Solving;

namespace Railgap.Reports;

/// <summary>The answer to one of the <see cref="ScenarioQuestions"/>, in each form that its command offers.</summary>
/// <typeparam name="TResult">The solver's kind of result.</typeparam>
public sealed class Answer<TResult>
    where TResult : Result
{
    private readonly Scenario _scenario;
    private readonly string _question;
    private readonly Outcome _outcome;

    internal Answer(Scenario scenario, string question, TResult result, Outcome outcome) =>
        (_scenario, _question, Result, _outcome) = (scenario, question, result, outcome);

    /// <summary>The solver's own result: its status, cost and plan.</summary>
    public TResult Result { get; }

    /// <summary>What the command prints: the answer on the first line, then details.</summary>
    public string Summary => _outcome.Summary.TrimEnd();

    /// <summary>What the answer rests on or leaves out, and what looked like a slip in the tables.</summary>
    public IReadOnlyList<string> Warnings => [.. _outcome.Caveats, .. _scenario.Warnings];

    /// <summary>False if no plan was found. There is then nothing to save or to hand over.</summary>
    public bool HasPlan => _outcome.Result is not null;

    private string SourceName => Path.GetFileName(Path.TrimEndingDirectorySeparator(_scenario.Source));

    /// <summary>The scenario with the plan in its tables. It can be saved, or asked a further question.</summary>
    /// <exception cref="InvalidOperationException">There is no plan.</exception>
    public Scenario ToScenario() =>
        _outcome.Result?.Invoke() ?? throw new InvalidOperationException($"There is no plan. {Summary}");

    /// <summary>The document that the command prints with <c>--json</c>.</summary>
    public string ToJson() => ResultJson.ToText(_outcome.Json());

    /// <summary>Writes the answer with its diagrams and tables as one HTML file.</summary>
    public void WriteReport(string path)
    {
        ReportPage page = _outcome.ToPage(SourceName, $"{_question}, asked through the library", history: []);
        var slips = _scenario.Warnings.Select(warning => warning.Replace(_scenario.Source, SourceName));
        Write(path, page with { Warnings = [.. slips] });
    }

    /// <summary>Writes the works notice: a workbook if the path ends in <c>.xlsx</c>, or else a page.</summary>
    /// <exception cref="InvalidOperationException">There is no plan, or it is no rescheduled timetable.</exception>
    public void WriteHandOver(string path)
    {
        if (Result is not Rescheduling.RescheduleResult)
            throw new InvalidOperationException("Only a rescheduled timetable has a works notice.");
        var notice = new WorksNotice(ToScenario());
        if (ScenarioFiles.IsWorkbook(path))
            UserFile.Write(path, notice.WriteWorkbook, _scenario.Warn);
        else
            Write(path, notice.ToPage(SourceName));
    }

    private void Write(string path, ReportPage page)
    {
        byte[] html = Encoding.UTF8.GetBytes(HtmlReport.Render(page));
        UserFile.Write(path, stream => stream.Write(html), _scenario.Warn);
    }
}
