using System.Globalization;
using System.Text.Json;
using Mizan.Reports.Exchange;

namespace Mizan.Benchmarks;

/// <summary>Fills an export as large as the largest that a Party has submitted.</summary>
internal static class Exchange
{
    private const long Bytes = 213_000_000;
    private const int FirstYear = 1990;
    private const int Years = 34;
    private const string Dairy = "a5d9804f-99f0-49a8-9e3c-5422ef839f39";

    public static async Task<Line[]> RunAsync()
    {
        using var folder = new Scratch();
        await File.WriteAllTextAsync(folder["metadata.json"], $$"""
            {"Metadata": [{"variable": [{"uid": "{{Dairy}}", "name": "[3.1 Livestock][Dairy Cattle][Population][1000s]"}]}]}
            """);
        WriteExport(folder["export.json"]);

        // GNU time gives the peak resident memory, in KiB.
        string[] command =
        [
            "-f", "%M", "-o", folder["peak"], "dotnet", typeof(Cli.Engine).Assembly.Location, "export", "exchange",
            Path.Combine(Measure.Root, "examples", "italy"), "--into", folder["export.json"],
            "--metadata", folder["metadata.json"], "--out", folder["out.json"],
        ];
        var seconds = await Measure.SecondsAsync(
            rounds: 1, () => Measure.RunAsync("time", command), () => CheckAsync(folder["out.json"]));
        var peak = 1024 * double.Parse(await File.ReadAllTextAsync(folder["peak"]), CultureInfo.InvariantCulture);
        return
        [
            new("`mizan export exchange` into 213 MB", Measure.Time(seconds[0]), "parsing the result whole",
                Measure.Time(seconds[1]), seconds[0] / seconds[1], ""),
            new("The same: peak memory", Measure.Megabytes(peak), "the limit", "500 MB", peak / 500e6, "≤ 1×"),
        ];
    }

    /// <summary>
    /// Every uid is a Party's own, which is the costly kind: Mizan must note where each value stands.
    /// </summary>
    private static void WriteExport(string path)
    {
        using var file = File.CreateText(path);
        file.Write("""{"version": {"country": "ITA"}, "country_specific_data": {}, "data": {"values": [""");
        for (var year = 0; year < Years; year++)
        {
            file.Write($$"""{{(year > 0 ? "," : "")}}{"inventory_year": "{{FirstYear + year}}", "values": [""");
            for (long index = 0, written = 0; written < Bytes / Years; index++)
            {
                var entry = FormattableString.Invariant($$"""
                    {{(index > 0 ? "," : "")}}
                        {"variable_uid": "{{index:x24}}", "value": {"type": "number", "value": {{index / 7.0}} } }
                    """);
                file.Write(entry);
                written += entry.Length;
            }

            file.Write("]}");
        }

        file.Write("]}}");
    }

    private static async Task CheckAsync(string path)
    {
        await using var file = File.OpenRead(path);
        using var document = await JsonDocument.ParseAsync(file);
        var dairy = document.RootElement.Member("data").Items("values").Last().Items("values").Last();
        Measure.Agree("the dairy herd of 2023", dairy.Member("value").Member("value").GetDouble(), 1574.406);
    }
}
