using System.Net;
using Railgap.Cli.Workbench;
using Railgap.Tests.Support;

namespace Railgap.Tests.Workbench;

public class GuardTests
{
    [Theory]
    [InlineData("Host", "other.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost.other.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:{port}", HttpStatusCode.OK)]
    [InlineData("Origin", "http://other.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:{port}", HttpStatusCode.OK)]
    [InlineData("Sec-Fetch-Site", "cross-site", HttpStatusCode.Forbidden)]
    [InlineData("Sec-Fetch-Site", "same-origin", HttpStatusCode.OK)]
    public async Task Only_its_own_page_may_use_it(string header, string value, HttpStatusCode expected)
    {
        using var api = new ApiClient();
        Assert.Equal("127.0.0.1", api.Http.BaseAddress!.Host);
        api.Http.DefaultRequestHeaders.TryAddWithoutValidation(
            header,
            value.Replace("{port}", $"{api.Http.BaseAddress.Port}", StringComparison.Ordinal)
        );
        Assert.Equal(expected, (await api.Http.GetAsync("scenarios")).StatusCode);
    }

    [Fact]
    public async Task No_request_can_name_a_file()
    {
        using var line = SampleLines.Hourly();
        using var api = new ApiClient(line.Path);
        var namingFiles = new[]
        {
            ("reschedule", "out"),
            ("reschedule", "report"),
            ("check", "solution"),
            ("check", "layout"),
        };
        foreach (var (command, option) in namingFiles)
            await api.Post(
                "answers",
                new
                {
                    scenario = 1,
                    command,
                    options = new Dictionary<string, string> { [option] = line["made.html"] },
                },
                HttpStatusCode.BadRequest
            );
        Assert.False(Path.Exists(line["made.html"]));
        Assert.DoesNotContain(QuestionForm.Describe().SelectMany(question => question.Options), option =>
            option.Hint is { } hint && (hint.Contains("path") || hint.Contains("file"))
        );

        // Neither as a response file, nor as a page, nor as the name of an upload.
        await File.WriteAllTextAsync(line["stretch.txt"], "A..B");
        await api.Post(
            "answers",
            new
            {
                scenario = 1,
                command = "window",
                options = new { close = "@" + line["stretch.txt"] },
            },
            HttpStatusCode.BadRequest
        );
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await api.Http.GetAsync("../" + Uri.EscapeDataString(line["stations.csv"]))).StatusCode
        );
        Assert.Equal(
            "queue.csv",
            (string)(await api.Upload([(line["queue.csv"], "train,from\n1,A"u8.ToArray())]))["name"]!
        );
        Assert.False(Path.Exists(line["queue.csv"]));
    }

    [Fact]
    public async Task An_upload_beyond_the_limit_is_refused_before_it_is_sent()
    {
        using var api = new ApiClient();
        using var content = new MultipartFormDataContent
        {
            { new ByteArrayContent(new byte[RequestGuard.MostBytes]), "files", "big.csv" },
        };
        using var request = new HttpRequestMessage(HttpMethod.Post, "scenarios")
        {
            Content = content,
            Headers = { ExpectContinue = true },
        };
        Assert.Contains(
            "128 MB",
            (string)
                (await ApiClient.Read(await api.Http.SendAsync(request), HttpStatusCode.RequestEntityTooLarge))[
                    "errors"
                ]![0]!
        );
    }

    [Fact]
    public void A_port_in_use_and_a_missing_scenario_are_refused()
    {
        using var taken = new Served();
        var run = Run.Railgap("serve", "--port", $"{taken.Address.Port}");
        Assert.Equal(2, run.Code);
        Assert.Contains("This port is in use", run.Error);

        using var folder = new TempFolder();
        Assert.Equal(2, Run.Railgap("serve", folder["absent"], "--port", "0").Code);
    }
}
