using System.Text.RegularExpressions;
using Railgap.Cli.Commands;
using Railgap.Tests.Support;

namespace Railgap.Tests.Manual;

public class ManualTests
{
    private const string FromSource = "dotnet run --project src/Railgap.Cli -- ";

    public static TheoryData<string> PagesWithCommands => [.. Pages.All.Where(page => Commands(page).Any())];

    private static IEnumerable<string> Commands(string page) =>
        Pages
            .Code(page, "sh")
            .Select(line => line.Replace(FromSource, "railgap ", StringComparison.Ordinal))
            .Where(line =>
                line.StartsWith("railgap ", StringComparison.Ordinal)
                && !line.StartsWith("railgap serve", StringComparison.Ordinal)
            );

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void The_commands_of_a_page_run_in_order(string page)
    {
        using var folder = new TempFolder();
        foreach (string command in Commands(page))
        {
            var run = Run.Railgap([
                .. Run.Split(command)[1..]
                    .Select(word =>
                        word.StartsWith("examples/", StringComparison.Ordinal) ? Path.Combine(Repository.Root, word)
                        : word.StartsWith("out/", StringComparison.Ordinal) ? folder[word]
                        : word
                    ),
            ]);
            // The freight example shows why a train is left out.
            Assert.True(
                run.Code == 0 || (run.Code == 1 && command.StartsWith("railgap freight", StringComparison.Ordinal)),
                $"{command}\n{run.Out}{run.Error}"
            );
            Assert.NotEqual("", run.Out);
        }
    }

    [Fact]
    public void Every_line_of_code_in_the_manual_is_a_line_of_the_sample_tests()
    {
        // The formatter may break a line where the manual does not.
        string tested = WithoutSpaces(Pages.Text("tests/Railgap.Tests/Manual/SampleTests.cs"));
        var lines = Pages.All.SelectMany(page => Pages.Code(page, "csharp"));
        Assert.All(lines, line => Assert.Contains(WithoutSpaces(line), tested));

        static string WithoutSpaces(string code) => Regex.Replace(code, @"\s|,(?=\s*[}\]])", "");
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = Pages.All.SelectMany(page =>
            Regex
                .Matches(Pages.Text(page), @"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
                .Select(link => (Page: page, File: link.Groups[1].Value, Heading: link.Groups[2].Value))
        );
        Assert.All(links, link =>
        {
            string target = link.File == "" ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page)!, link.File);
            Assert.True(Path.Exists(Path.Combine(Repository.Root, target)));
            if (link.Heading == "")
                return;
            var headings = Regex
                .Matches(Pages.Text(target), "^#+ (.*)$", RegexOptions.Multiline)
                .Select(heading =>
                    Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')
                );
            Assert.Contains(link.Heading, headings);
        });
    }

    [Fact]
    public void Every_option_of_every_command_is_in_the_manual()
    {
        string manual = string.Concat(Pages.All.Select(Pages.Text));
        var options = Verbs
            .All()
            .SelectMany(verb =>
                Regex.Matches(Run.Railgap(verb.Name, "--help").Out, @"^\s+(--[a-z-]+)", RegexOptions.Multiline)
            )
            .Select(option => option.Groups[1].Value);
        Assert.All(options.Distinct(), option => Assert.Matches(option + "(?![a-z-])", manual));
    }
}
