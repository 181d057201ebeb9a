using Railgap.BrowserTests.Support;
using Railgap.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace Railgap.BrowserTests;

/// <summary>The pictures of the commands other than <c>check</c> and <c>reschedule</c>.</summary>
public class CommandTests(Chromium chromium) : PageTest(chromium)
{
    private async Task ExpectDrawn(string kinds)
    {
        foreach (string kind in kinds.Split(' '))
            Assert.True(
                await Page.Locator($"figure [data-kind={kind}]")
                    .EvaluateAllAsync<bool>("parts => parts.some(part => part.getBBox().width > 0)"),
                $"No {kind} is drawn."
            );
    }

    [Theory]
    [InlineData("window station-day --close 216-218,216-175 --duration 5h", "window affected held series")]
    [InlineData(
        "window valley-line --close Brookfield..Millbeck --duration 9h --cyclic",
        "closure window affected train series"
    )]
    [InlineData("insert chelyabinsk", "train detach attach shunting")]
    [InlineData("insert station-delays --runs 30", "train held series")]
    [InlineData("slots valley-line --speed 60km/h --from 10:00 --to 14:00", "slot train")]
    [InlineData("single-track branch-queue --run 30m --headway 4m --best-siding", "train series")]
    [InlineData("dispatch dispatch/single-line.json", "affected")]
    public async Task Each_draws_its_answer(string command, string kinds)
    {
        string[] args = command.Split(' ');
        await OpenReport([args[0], Repository.Example(args[1]), .. args[2..]]);
        await ExpectDrawn(kinds);
    }

    [Fact]
    public async Task Freight_paths_stand_out_from_the_free_slots()
    {
        using var line = SampleLines.Hourly(
            ("slots", "slot,from,to,departure,arrival\n1,A,B,9:15,9:25\n2,B,C,9:30,9:40\n3,A,B,9:35,9:45"),
            ("freight", "train,from,to,ready\nCoal,A,C,9:00")
        );
        await OpenReport("freight", line.Path);
        await Expect(Drawn("freight", "path")).ToHaveCountAsync(1);
        await Expect(Drawn("slot", "path")).ToHaveCountAsync(1);
        await OpenReport("check", line.Path);
        await Expect(Page.Locator("figure [data-kind=slot] path")).ToHaveCountAsync(3);
    }

    // W ---- 1 ==== 2 ---- E, the platform in the middle
    [Fact]
    public async Task A_station_with_coordinates_is_drawn_with_the_route()
    {
        using var station = TempFolder.With(
            ("edges", "edge,from,to,length,platform\nin,W,1,200,\n<script>,1,2,300,yes\nout,2,E,200,"),
            ("nodes", "node,lat,lon\nW,50,10\n1,50.001,10.002\n2,50.002,10.006\nE,50.002,10.009"),
            ("occupancy", "edge,start,end,train\nout,7:00,7:10,R1"),
            ("extra_trains", "train,arrival,min_dwell,length,speed,entry,exit\nX,7:00,2m,100,10,W,E")
        );
        await OpenReport("insert", station.Path);
        await Expect(Page.Locator("figure svg").Nth(1)).ToContainTextAsync("Stops on <script>");
        await OpenReport("check", station.Path);
        await ExpectDrawn("held");
    }

    [Fact]
    public async Task In_the_workbench_dropped_files_open_and_each_is_a_form()
    {
        using var served = new Served();
        await Open(served.Address);
        await Expect(Page.Locator("#stage h1")).ToHaveTextAsync("Drop a scenario here");
        await Page.EvaluateAsync(
            """
            () => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File(['train,from\n1,<script>\n2,East'], 'queue.csv'));
              dispatchEvent(new DragEvent('drop', { dataTransfer }));
            }
            """
        );
        await Expect(Field("Task")).ToHaveValueAsync("single-track");
        await Field("Running time").FillAsync("30m");
        await Field("Headway").FillAsync("soon");
        await Button("Run").ClickAsync();
        await Expect(Page.Locator("#errors")).ToContainTextAsync("“Headway”, value 'soon'");

        await Field("Headway").FillAsync("4m");
        await Button("Run").ClickAsync();
        await Expect(Drawn("train", "path")).ToHaveCountAsync(2);
        await Expect(Drawn("station").First).ToHaveTextAsync(SampleLines.Script);
        await Expect(Page.Locator("#errors")).ToBeHiddenAsync();
    }
}
