using Railgap.Formats;

namespace Railgap.Cli.Workbench;

/// <summary>Files from the browser, with the form fields that say how to import them.</summary>
internal sealed record Upload(IReadOnlyList<UploadedFile> Files, IReadOnlyDictionary<string, string[]> Fields)
{
    /// <summary>A scenario's tables, as if they had been uploaded in a zip.</summary>
    public static Upload Of(Scenario scenario)
    {
        using var zip = new MemoryStream();
        scenario.SaveZip(zip);
        return new Upload([new UploadedFile("tables.zip", zip.ToArray())], new Dictionary<string, string[]>());
    }

    public UploadContent Open(CancellationToken stop) => new UploadReader(this).Read(stop);
}

/// <summary>Its name is only ever a label.</summary>
internal sealed record UploadedFile(string Name, byte[] Content);

/// <summary>
/// What an upload turned out to be, with the words that would name it on a command line, if any would.
/// </summary>
internal sealed record UploadContent(string Name, ScenarioContent Content, IReadOnlyList<string>? CommandWords);
