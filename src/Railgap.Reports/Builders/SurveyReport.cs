using Railgap.Model;
using Railgap.Reports.Figures;
using Railgap.Surveys;
using Railgap.Windows;

namespace Railgap.Reports.Builders;

/// <summary>
/// Maps of a network, of the capacity used and of the cheapest windows, and the figures as tables.
/// </summary>
internal static class SurveyReport
{
    private static readonly double[] ShareSteps = [0.25, 0.5, 0.75, 0.9];
    private static readonly string[] ShareLevels = ["Up to 25%", "25% to 50%", "50% to 75%", "75% to 90%", "Over 90%"];
    private static readonly decimal[] TrainSteps = [0, 1, 3, 9];
    private static readonly string[] TrainLevels = ["No train", "1 train", "2 or 3", "4 to 9", "10 or more"];

    public static Report Of(SurveyResult result)
    {
        Network network = result.Timetable.Network;
        SurveyOptions options = result.Options;
        var byId = result.Sections.ToDictionary(survey => survey.Section.Id);
        var tracks = result.Sections.SelectMany(survey => survey.Tracks.Select(track => (survey.Section, Of: track)));
        double mostUsed = result.Sections.Select(survey => survey.Share).DefaultIfEmpty().Max();
        return new Report
        {
            Facts =
            [
                Fact.Count("Sections", result.Sections.Count),
                Fact.Count($"Free for {options.Duration}", result.Sections.Count(survey => survey.Window.Cost == 0)),
                new Fact("Most capacity used", Percent(mostUsed), "of the whole period"),
            ],
            Figures =
            [
                CapacityMap("Capacity used over the whole period", survey => survey.Share),
                CapacityMap($"Capacity used in the busiest {options.Peak}", survey => survey.PeakShare),
                NetworkMap.Of($"Trains affected by the cheapest {options.Duration}", network, TrainLevels, ByWindow),
            ],
            Tables =
            [
                ReportTable.Of(
                    "Sections",
                    result.Sections.OrderByDescending(survey => survey.Share),
                    survey => new Spot(survey.Section.Id, survey.Window.Span),
                    ("Section", survey => network.Label(survey.Section)),
                    ("Tracks", survey => survey.Section.Tracks),
                    ("Trains", survey => survey.Tracks.Sum(track => track.Capacity.Trains)),
                    ("Used", survey => Percent(survey.Share)),
                    ("In the peak", survey => Percent(survey.PeakShare)),
                    ("Window from", survey => survey.Window.Span.Start),
                    ("Length", survey => survey.Window.Span.Length),
                    ("Trains affected", survey => survey.Window.Cost)
                ),
                ReportTable.Of(
                    "Tracks",
                    tracks.OrderByDescending(track => track.Of.Capacity.Share),
                    track => new Spot(track.Section.Id, track.Of.Window.Span),
                    ("Section", track => network.Label(track.Section)),
                    ("Track", track => track.Of.Track),
                    ("Trains", track => track.Of.Capacity.Trains),
                    ("Used", track => Percent(track.Of.Capacity.Share)),
                    ("In the peak", track => Percent(track.Of.Capacity.PeakShare)),
                    ("Peak from", track => track.Of.Capacity.Peak?.Start),
                    ("Window from", track => track.Of.Window.Span.Start),
                    ("Length", track => track.Of.Window.Span.Length),
                    ("Trains affected", track => track.Of.Window.Cost)
                ),
            ],
        };

        NetworkMap CapacityMap(string title, Func<SectionSurvey, double> share) =>
            NetworkMap.Of(title, network, ShareLevels, section =>
            {
                SectionSurvey survey = byId[section.Id];
                return (ShareSteps.Count(step => share(survey) > step), survey.Tracks.Select(Describe));
            });

        (int, IEnumerable<string>) ByWindow(Section section)
        {
            Window window = byId[section.Id].Window;
            string affected = $"{Words.Count((long)window.Cost, "train")} affected";
            return (TrainSteps.Count(step => window.Cost > step), [$"{window.Span}", affected]);
        }
    }

    private static string Describe(TrackSurvey track) =>
        $"Track {track.Track}: {Words.Count(track.Capacity.Trains, "train")}, {Percent(track.Capacity.Share)} used, "
        + $"{Percent(track.Capacity.PeakShare)} in the peak";

    /// <summary>A plain number, so that a column of them sorts by size.</summary>
    private static string Percent(double share) => $"{Words.Number(Math.Round((decimal)share * 100))}%";
}
