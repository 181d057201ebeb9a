using System.Buffers.Binary;
using System.Text;
using Railgap.Formats;
using Railgap.Formats.Tables;
using Railgap.Tests.Support;

namespace Railgap.Tests.Tables;

public class LimitTests
{
    private static readonly string[] Scraps =
    [
        "\"",
        ",",
        ";",
        "\t",
        "\n",
        "\r",
        "\0",
        ":",
        ".",
        "-",
        "(",
        ")",
        "'",
        "=",
        " ",
        "e9",
        "h",
        "m",
        "PM",
        "km",
        "99999999999",
        "0",
        "\ufeff",
        "\uffff",
        "\ufffe",
        "\u0301",
        "é",
        "<",
        "/>",
        "ZZZ",
    ];

    [Fact]
    public void A_file_that_is_too_large_is_refused_unread()
    {
        using var folder = new TempFolder();
        using (FileStream file = File.Create(folder["trains.csv"]))
            file.SetLength(Limits.FileBytes + 1);
        Assert.Contains("256 MB", Sample.Refusal(() => Scenario.Open(folder.Path)));
    }

    [Fact]
    public void A_zip_that_would_unpack_too_far_is_refused_unpacked()
    {
        const int UnpackedSizeField = 24;
        byte[] zip = Sample.Zip(("trains.csv", "train,start"));
        BinaryPrimitives.WriteUInt32LittleEndian(
            zip.AsSpan(zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + UnpackedSizeField),
            2_000_000_000
        );
        Assert.Contains("1,000 MB when unpacked", Sample.Refusal(() => Sample.Open(zip, "case.zip")));
    }

    [Fact]
    public void Wide_rows_long_cells_and_deep_nesting_are_refused()
    {
        Assert.Contains("1,000 columns", Sample.Refusal(() => Sample.Open($"train,start\nA{new string(',', 2000)}x")));
        Assert.Contains(
            "32,767 characters",
            Sample.Refusal(() => Sample.Open($"train,start\n{new string('x', 40_000)},7:30"))
        );
        Assert.Contains("row 2", Sample.Refusal(() => Sample.Open($"train,start\n{new string('x', 3_000_000)},7:30")));
        Assert.Contains(
            "64 levels",
            Sample.Refusal(() =>
                Sample.Open(Sample.Workbook(string.Concat(Enumerable.Repeat("<row>", 100))), "case.xlsx")
            )
        );
    }

    [Theory]
    [InlineData("<row>", "<c><v>1</v></c>", 100_000, "1,000 columns")]
    [InlineData("<row>", "<c/>", 100_000, "1,000 columns")]
    [InlineData("", "<row/>", Limits.SheetRows, "1,048,576 rows")]
    [InlineData("", """<row><c r="ALL1"><v>1</v></c></row>""", 100_002, "100,000,000 cells")]
    [InlineData("<row><c><v>", "0123456789", 200_000, "32,767 characters")]
    public void A_sheet_past_a_limit_is_refused_before_it_is_kept(string start, string part, int times, string limit)
    {
        byte[] workbook = Sample.Workbook(start + string.Concat(Enumerable.Repeat(part, times)));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(limit, Sample.Refusal(() => Sample.Open(workbook, "case.xlsx")));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    [Fact]
    public void A_csv_file_past_a_limit_is_refused_before_it_is_kept()
    {
        byte[] csv = Encoding.UTF8.GetBytes("train,start\n" + new StringBuilder().Insert(0, "A\n", Limits.Rows + 1));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("5,000,000 rows", Sample.Refusal(() => Sample.Open(csv)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    [Fact]
    public void Mangled_files_give_rows_or_an_input_error()
    {
        const string Csv =
            "train,start,max_late (min),length\n\"A\",07:30:15.4,1.5,1.2km\nB,7:30 PM,1h30m,\"1,234.5\"\n";
        const string Sheet =
            """<row r="4"><c r="B4" s="3"><v>7</v></c><c s="1"><v>0.3125</v></c>"""
            + """<c t="d"><v>1899-12-31T07:30:00</v></c></row><mergeCell ref="D4:D9"/>""";
        var random = new Random(1);
        int read = 0,
            refused = 0;
        for (int round = 0; round < 6000; round++)
        {
            try
            {
                _ = (round % 6) switch
                {
                    0 => Sample.Open(Sample.Workbook(Mangle(Sheet, random)), "case.xlsx").Rows(),
                    1 => Sample.Open(Flip(Sample.Workbook(Sheet), random), "case.xlsx").Rows(),
                    2 => Sample.Open(Flip(Encoding.UTF8.GetBytes(Csv), random)).Rows(),
                    _ => Sample.Open(Mangle(Csv, random)).Rows(),
                };
                read++;
            }
            catch (InputException refusal)
            {
                Assert.DoesNotContain(refusal.Errors, error => error.Remedy == "Correct the row.");
                refused++;
            }
        }
        Assert.True(read > 300 && refused > 300, $"{read} read, {refused} refused");
    }

    [Fact]
    public void Random_cells_give_a_value_that_reads_back_or_a_value_error()
    {
        Func<string, object>[] parsers =
        [
            text => Values.ParseTime(text, "h"),
            text => Values.ParseTime(text),
            text => Values.ParseDuration(text),
            text => Values.ParseInteger(text, 0),
        ];
        var random = new Random(2);
        for (int round = 0; round < 8000; round++)
        {
            var parse = parsers[round % parsers.Length];
            object? value = null;
            Assert.True(
                Record.Exception(() =>
                    value = parse(Mangle(random.GetItems(["7:30", "1h30m", "12", "1,234.5"], 1)[0], random))
                )
                    is null
                        or ValueException
            );
            if (value is not null)
                Assert.Equal(value, parse(Values.Format(value)));
        }
    }

    private static string Mangle(string text, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(text.Length + 1);
            text = text[..at] + Scraps[random.Next(Scraps.Length)] + text[Math.Min(text.Length, at + random.Next(3))..];
        }
        return text;
    }

    private static byte[] Flip(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return bytes;
    }
}
