namespace Railgap.Reports;

/// <summary>The pictures and tables that follow a command's answer, in the HTML report and in the workbench.</summary>
internal sealed record Report;
