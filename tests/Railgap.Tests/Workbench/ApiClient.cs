using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Workbench;

/// <summary>A workbench of the test's own, and a client for its API.</summary>
internal sealed class ApiClient : IDisposable
{
    private readonly Served _served;

    public ApiClient(params string[] args)
    {
        _served = new Served(args);
        Http = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Timeout.InfiniteTimeSpan }
        )
        {
            BaseAddress = new Uri(_served.Address, "api/"),
        };
    }

    public HttpClient Http { get; }

    public static async Task<JsonNode> Read(HttpResponseMessage response, HttpStatusCode expected = HttpStatusCode.OK)
    {
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{response.StatusCode}: {text}");
        return JsonNode.Parse(text)!;
    }

    public async Task<JsonNode> Get(string path) => await Read(await Http.GetAsync(path));

    public async Task<JsonNode> Post(string path, object? body = null, HttpStatusCode expected = HttpStatusCode.OK) =>
        await Read(await Http.PostAsJsonAsync(path, body), expected);

    public async Task<JsonNode> Patch(string path, object body, HttpStatusCode expected = HttpStatusCode.OK) =>
        await Read(await Http.PatchAsJsonAsync(path, body), expected);

    /// <summary>
    /// Reschedules the first scenario, or an earlier run's result, and gives the finished run's path.
    /// </summary>
    public async Task<string> Solve(object options, string? name = null, int? from = null)
    {
        Dictionary<string, object?> request = new()
        {
            ["scenario"] = 1,
            ["command"] = "reschedule",
            ["options"] = options,
            ["name"] = name,
            ["from"] = from,
        };
        string run = $"runs/{(await Post("runs", request, HttpStatusCode.Accepted))["id"]}";
        await UntilDone(run);
        return run;
    }

    /// <summary>Saves what a path gives as a file.</summary>
    public async Task<string> Download(string path, string file)
    {
        await File.WriteAllBytesAsync(file, await Http.GetByteArrayAsync(path));
        return file;
    }

    /// <summary>Starts a run on the first scenario, and gives its path.</summary>
    public async Task<string> Start(string command, object options) =>
        $"runs/{(await Post("runs", new { scenario = 1, command, options }, HttpStatusCode.Accepted))["id"]}";

    public async Task<JsonNode> Until(string run, Func<JsonNode, bool> condition)
    {
        while (true)
        {
            JsonNode state = await Get(run);
            if (condition(state))
                return state;
            Assert.True((string)state["state"]! == "running", state.ToJsonString());
            await Task.Delay(20, TestContext.Current.CancellationToken);
        }
    }

    public Task<JsonNode> UntilDone(string run) => Until(run, state => (string)state["state"]! == "done");

    public async Task<JsonNode> Upload(
        IEnumerable<(string Name, byte[] Content)> files,
        HttpStatusCode expected = HttpStatusCode.OK,
        string? date = null
    )
    {
        using var form = new MultipartFormDataContent();
        foreach (var (name, content) in files)
            form.Add(new ByteArrayContent(content), "files", name);
        if (date is not null)
            form.Add(new StringContent(date), "date");
        return await Read(await Http.PostAsync("scenarios", form), expected);
    }

    public void Dispose()
    {
        Http.Dispose();
        _served.Dispose();
    }
}
