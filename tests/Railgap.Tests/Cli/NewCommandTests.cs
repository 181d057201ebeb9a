using Railgap.Tests.Support;

namespace Railgap.Tests.Cli;

public class NewCommandTests
{
    [Theory]
    [InlineData("reschedule", "line")]
    [InlineData("reschedule", "line.xlsx")]
    [InlineData("window", "day")]
    [InlineData("insert", "station.xlsx")]
    [InlineData("freight", "junction")]
    [InlineData("single-track", "queue")]
    public void A_starter_answers_the_command_that_it_suggests(string kind, string name)
    {
        using var folder = new TempFolder();
        string suggested = Run.Railgap("new", kind, folder[name]).Out.TrimEnd().Split('\n')[^1];
        var run = Run.Railgap([.. Run.Split(suggested)[1..], "--json"]);
        Assert.Equal((0, "optimal", ""), (run.Code, (string)run.Json["status"]!, run.Error));
    }

    [Fact]
    public void A_folder_that_holds_anything_is_left_alone()
    {
        using var folder = TempFolder.With(("stations", "mine"));
        Assert.Equal(2, Run.Railgap("new", "reschedule", folder.Path).Code);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }
}
