using System.CommandLine;
using System.Net;
using Railgap.Cli.Hosting;
using Railgap.Dispatching;
using Railgap.Formats;
using Railgap.Formats.Displib;
using Railgap.Formats.Gtfs;

namespace Railgap.Cli.Workbench;

/// <summary>
/// Files from the browser, with the form fields that say how to import them. A file's name is only a label.
/// </summary>
internal sealed record Upload(
    IReadOnlyList<(string Name, byte[] Content)> Files,
    IReadOnlyDictionary<string, string[]> Fields
)
{
    /// <summary>The fields that an upload may have.</summary>
    public static IEnumerable<OptionInfo> Describe() => new FeedFlags().Options.Select(QuestionForm.Describe);

    /// <summary>A scenario's tables, as if they had been uploaded in a zip.</summary>
    public static Upload Of(Scenario scenario)
    {
        using var zip = new MemoryStream();
        scenario.SaveZip(zip);
        return new Upload([("tables.zip", zip.ToArray())], new Dictionary<string, string[]>());
    }

    public UploadContent Open(CancellationToken stop)
    {
        if (Files.Count == 0)
            throw new Refusal(
                HttpStatusCode.BadRequest,
                "No file came. Send CSV files, a workbook or a GTFS feed as multipart form data."
            );
        var flags = new FeedFlags();
        ParseResult arguments = QuestionForm.Parse(
            "import",
            flags.Options,
            Fields.Select(field => (field.Key, field.Value))
        );
        string name = Files is [var only] ? only.Name : $"{Files.Count} files";
        string[]? commandWords = Files.Count == 1 ? [name, .. Provenance.WordsOf(arguments, flags.Options)] : null;

        GtfsOptions options = flags.Read(arguments);
        if (FeedFiles.Open(name, Files).IsFeed)
        {
            var content = new ScenarioContent(Import(options, stop))
            {
                ImportDays = days => Import(options with { Days = Math.Min(days, DayTrains.MostDays) }, default),
            };
            return new UploadContent(
                $"{Path.GetFileNameWithoutExtension(name)} {options.Date:yyyy-MM-dd}",
                content,
                commandWords
            );
        }

        flags.Refuse(arguments, name);
        if (name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            DispatchProblem problem = DisplibFile.ReadProblem(name, Files[0].Content);
            return new UploadContent(
                name,
                new ScenarioContent(new Scenario(name, [])) { Problem = problem },
                commandWords
            );
        }
        return new UploadContent(name, new ScenarioContent(Scenario.FromFiles(name, Files)), commandWords);

        Scenario Import(GtfsOptions chosen, CancellationToken cancellation) =>
            GtfsImporter.Read(FeedFiles.Open(name, Files), chosen, cancellation).Scenario;
    }
}

/// <summary>
/// What an upload turned out to be, with the words that would name it on a command line, if any would.
/// </summary>
internal sealed record UploadContent(string Name, ScenarioContent Content, IReadOnlyList<string>? CommandWords);
