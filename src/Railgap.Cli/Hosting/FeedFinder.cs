using Railgap.Formats.Gtfs;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Hosting;

/// <summary>Tells a feed from a scenario.</summary>
internal static class FeedFinder
{
    /// <summary>Null if the path is no feed.</summary>
    public static FeedFiles? Find(string path, GtfsOptions options)
    {
        // A scenario may keep its feed beside or below it; then a date says that the feed is meant.
        bool mayBeFeed = Directory.Exists(path)
            ? options.Date is not null || !ScenarioFiles.CsvFilesIn(path).Any()
            : File.Exists(path) && !ScenarioFiles.IsWorkbook(path);
        return mayBeFeed && FeedFiles.Open(path) is { IsFeed: true } feed ? feed : null;
    }
}
