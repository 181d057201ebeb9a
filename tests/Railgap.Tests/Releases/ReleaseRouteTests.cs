using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Railgap.Tests.Workbench;

namespace Railgap.Tests.Releases;

/// <summary>A script written against a release's workbench gets the same statuses, types and fields today.</summary>
public class ReleaseRouteTests
{
    public static TheoryData<string> Versions => Release.Versions;

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Its_requests_get_the_same_answers_in_order(string version)
    {
        var release = new Release(version);
        using var client = new ApiClient(release.PathOf("line"));
        foreach (JsonNode stored in release.Records("routes.jsonl"))
        {
            string path = (string)stored["path"]!;
            using var request = new HttpRequestMessage(HttpMethod.Parse((string)stored["method"]!), path);
            if (stored["body"] is { } body)
                request.Content = JsonContent.Create(body);
            using var response = await client.Http.SendAsync(request, TestContext.Current.CancellationToken);

            var status = (HttpStatusCode)(int)stored["status"]!;
            string? type = response.Content.Headers.ContentType?.MediaType;
            Assert.Equal((path, status, (string?)stored["type"]), (path, response.StatusCode, type));
            if (stored["answer"] is { } answer)
                Release.AssertHasEveryField(answer, await ApiClient.Read(response, status));
            if (status == HttpStatusCode.Accepted)
                await client.UntilDone(response.Headers.Location!.OriginalString);
        }
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Its_workbook_can_be_uploaded(string version)
    {
        using var client = new ApiClient();
        string path = new Release(version).PathOf("results/reschedule.xlsx");
        byte[] workbook = await File.ReadAllBytesAsync(path, TestContext.Current.CancellationToken);

        JsonNode opened = await client.Upload([("reschedule.xlsx", workbook)]);

        Assert.Equal(1, (int)opened["id"]!);
        Assert.Contains("timetable", opened["tables"]!.AsArray().GetValues<string>());
    }
}
