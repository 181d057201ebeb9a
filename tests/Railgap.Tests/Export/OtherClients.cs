using System.ComponentModel;
using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Export;

/// <summary>
/// Reads an export with the npm packages <c>gtfs-utils</c> and <c>gtfs-realtime-bindings</c>. A test skips where
/// <c>npm ci</c> has not installed them.
/// </summary>
internal static class OtherClients
{
    public static JsonNode ReadGtfs(string zip)
    {
        using var folder = new TempFolder();
        ZipFile.ExtractToDirectory(zip, folder.Path);
        return Read("gtfs", folder.Path);
    }

    public static JsonNode ReadRealtime(string file) => Read("gtfs-rt", file);

    private static JsonNode Read(string format, string path)
    {
        bool isInstalled = Directory.Exists(Path.Combine(Repository.Root, "node_modules", "gtfs-utils"));
        Assert.SkipUnless(isInstalled, "The GTFS clients are not installed. Run 'npm ci'.");
        string script = Path.Combine(Repository.Root, "tests", "clients", "read-export.js");
        using Process node = StartNode([script, format, path]);
        Task<string> errors = node.StandardError.ReadToEndAsync();
        string output = node.StandardOutput.ReadToEnd();
        node.WaitForExit();
        Assert.True(node.ExitCode == 0, errors.Result);
        return JsonNode.Parse(output)!;
    }

    private static Process StartNode(string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo("node", arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            Assert.Skip("Node.js is not installed.");
            throw;
        }
    }
}
