using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Mizan.Hosting;
using Mizan.Tables;
using Mizan.Tables.Reading;
using Mizan.Tables.Submitted;

namespace Mizan.Tests.Platform;

/// <summary>
/// Good files, damaged at random from a seed. Each must be read or refused in words: never a crash, and never a hang.
/// MIZAN_FUZZ multiplies the number of cases.
/// </summary>
[Trait("Speed", "Slow")]
public sealed partial class FuzzTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private const string Submitted = "data:unfccc/italy-crt-2023.xlsx";

    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("MIZAN_FUZZ") ?? "1",
        CultureInfo.InvariantCulture);

    private static readonly string[] Oddities =
    [
        "", " ", "\"", ",", ";", "\t", "\n", "\r", "\0", "(", ")", "[", "]", "{", "}", "{0}", "/", "%", "-", "+", ".",
        ":", "*", "\\", "=", "#",
        "0", "-1", "1e308", "1e-320", "1e999", "NaN", "∞", "2147483648", "99999999999999999999", "1900", "2200",
        "1990-2200", "2020/21", "٢٠٢٠", "٫",
        "NO", "NE,IE", "FX", "null", "true", "total", "year", "unit", "name", "sheep", "\u200f", "\ufeff", "😀",
        "\\ud800", new('9', 400), new('(', 400),
    ];

    private static readonly string[] UnitWords =
    [
        "1000", "'000", "000s", "10^3", "10^999", "10³", "x", "×", "thousand", "million", "lakh", "ألف", "milliers",
        "head", "ha", "km²", "feddan", "dunum",
        "kg", "t", "kt", "Gg", "ardeb", "N", "P2O5", "CO2", "C", "per", "/", "/", "day", "yr", "yr-1", "%", "of", "in",
        "(", ")", "0", "-3", "^",
    ];

    [Fact]
    public Task Tables() => Fuzz(300, random =>
    {
        string[] examples = ["morocco", "cropland", "tier2"];
        var files = Directory.GetFiles(Repository.PathOf("examples", Any(random, examples)), "*.csv").Order().ToArray();
        var (victim, encoding) = (Any(random, files), random.Next(8) == 0 ? Encoding.Unicode : Encoding.UTF8);
        string Head(string file) => string.Join('\n', File.ReadLines(file).Take(14));
        return ReadAndCheck(files.Where(
            file => file == victim || file.EndsWith("settings.csv", StringComparison.Ordinal)).Select(file =>
            new InputFile(Path.GetFileName(file), file == victim ? Flipped(random,
                encoding.GetBytes(Damaged(random, Head(file)))) : File.ReadAllBytes(file))));
    });

    [Fact]
    public Task Units() => Fuzz(400, random =>
    {
        string Unit() => string.Join(Any(random, [" ", " ", ""]), Enumerable.Range(0, random.Next(1, 5))
            .Select(_ => Any(random, random.Next(9) == 0 ? Oddities : UnitWords)));
        var tables = random.Next(6) switch
        {
            0 => $"# livestock\nyear,animal,head ({Unit()})\n2020,sheep,12",
            1 => $"# livestock\nSheep, in {Unit()} ({Unit()})\nanimal,2019,2020\nsheep,11,12\n* {Unit()}",
            2 => $"# crops\nyear,crop,area,production\n,,{Unit()},{Unit()}\n2020,wheat,5,10",
            3 => $"# nitrogen\nyear,source,n_t,unit\n2020,synthetic,5,{Unit()}",
            4 => $"# livestock\nyear,animal,head\n2020,sheep,12\n# factors\nparameter,value,unit\nenteric_ef,5,{Unit()}",
            _ => $"# crops\nyear,crop,area_ha,production (qintar)\n2020,wheat,5,10\n# units\nunit,value,equals\nqintar,{Any(random, Oddities)},{Unit()}\n{Unit()},2,qintar",
        };
        return ReadAndCheck(Run.Files("# settings\ncountry,EGY\n" + tables)
            .Select(file => new InputFile(file.Name, Encoding.UTF8.GetBytes(file.Text))));
    });

    [Fact]
    public Task JSON_files() => Fuzz(300, random =>
        ReadAndCheck([new("a.json", Flipped(random, Encoding.UTF8.GetBytes(Damaged(random, Samples.SmallJson))))]));

    [Fact]
    public Task JSON_requests() => Fuzz(200, async random =>
    {
        var response = await shared.Server.Post("/v1/inventories:compile", Damaged(random, Samples.SmallJson));
        Assert.True((int)response.StatusCode is 200 or 400, await response.Content.ReadAsStringAsync());
        return response.IsSuccessStatusCode;
    });

    [Fact]
    public Task Protobuf_is_counted_as_no_fewer_rows_than_its_parser_builds() => Fuzz(2000, random =>
    {
        var bytes = Samples.Small().ToByteArray();
        bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        var counted = MessageSize.OfProtobuf(new(bytes), Inventory.Descriptor).Objects;
        try
        {
            var parsed = Inventory.Parser.ParseFrom(bytes);
            Assert.InRange(Schema.Tables.Sum(table => table.RowsIn(parsed).Count), 0, counted);
            return Task.FromResult(true);
        }
        catch (InvalidProtocolBufferException)
        {
            return Task.FromResult(false);
        }
    });

    [Theory]
    [InlineData("untidy.xlsx")]
    [InlineData("untidy.xls")]
    public Task Workbooks(string name) => Fuzz(100, random =>
    {
        var file = new InputFile(name, File.ReadAllBytes(Repository.PathOf("tests", "Tables", "Files", name)));
        return ReadAndCheck(
            [file with { Content = file.IsZip ? Repacked(random, file.Content, _ => random.Next(4) == 0) : Flipped(random, file.Content, 12) }]);
    });

    [NeedsFact(Submitted)]
    public Task Submitted_workbooks()
    {
        var original = File.ReadAllBytes(Needs.Find(Submitted)!);
        var service = new Workspace.Submissions.SubmissionGrpcService(Run.Client);
        return Fuzz(16, async random =>
        {
            SourceFile[] files =
                [SourceFile.Of(new("crt.xlsx",
                    Repacked(random, original, part => random.Next(part.Contains("sheets/sheet") ? 16 : 60) == 0)))];
            await service.AuditAsync(files, "", "", default);
            await service.ImportAsync(files, "", Language.English, default);
            return true;
        });
    }

    /// <param name="attempt">Returns whether the input was taken. Some must be and some not, or the damage tests
    /// nothing.</param>
    private static async Task Fuzz(int cases, Func<Random, Task<bool>> attempt)
    {
        var (taken, crashes) = (0, new Dictionary<string, string>());
        foreach (var seed in Enumerable.Range(0, cases * Scale))
        {
            try
            {
                taken += await Task.Run(() => attempt(new Random(seed))).WaitAsync(Listening.Patience) ? 1 : 0;
            }
            catch (InputException)
            {
                // Refused in words.
            }
            catch (Exception crash)
            {
                Assert.False(crash is TimeoutException, $"Seed {seed} hangs.");
                crashes.TryAdd($"{crash.GetType()}{crash.StackTrace}", $"Seed {seed}: {crash}");
            }
        }

        Assert.True(crashes.Count == 0, string.Join("\n\n", crashes.Values));
        Assert.InRange(taken, 1, (cases * Scale) - 1);
    }

    private static async Task<bool> ReadAndCheck(IEnumerable<InputFile> files)
    {
        var input = InventoryReader.Read("fuzz", files);
        var problems =
            input.ProblemsWith((await Run.Client.CheckAsync(new() { Inventory = input.Inventory })).Problems);
        Assert.All(problems, problem => Assert.NotEmpty(input.Locate(problem.Place) + problem.Message));
        return problems.All(problem => problem.Severity != Severity.Error);
    }

    private static T Any<T>(Random random, T[] items) => items[random.Next(items.Length)];

    /// <summary>A few words or marks are replaced, dropped, doubled, swapped or joined by others.</summary>
    private static string Damaged(Random random, string text)
    {
        var words = Word().Matches(text).Select(word => word.Value).ToArray();
        for (var change = random.Next(1, 4); change > 0; change--)
        {
            ref var word = ref words[random.Next(words.Length)];
            word = random.Next(5) switch
            {
                0 or 1 => Any(random, Oddities),
                2 => word + Any(random, Oddities),
                3 => word + word,
                _ => Any(random, words),
            };
        }

        return string.Concat(words);
    }

    private static byte[] Flipped(Random random, byte[] bytes, int most = 0)
    {
        for (var flips = most > 0 ? random.Next(1, most) : random.Next(8) / 7; flips > 0 && bytes.Length > 0; flips--)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        return bytes;
    }

    /// <summary>
    /// Changes values and attributes inside some parts, so that the package and mostly its XML stay whole.
    /// </summary>
    private static byte[] Repacked(Random random, byte[] package, Func<string, bool> isDamaged)
    {
        var packed = new MemoryStream();
        using (var source = new ZipArchive(new MemoryStream(package)))
        using (var target = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var entry in source.Entries)
            {
                var text = new StreamReader(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false)
                    .ReadToEnd();
                if (isDamaged(entry.FullName) && XmlValue().Matches(text).ToArray() is { Length: > 0 } values)
                {
                    foreach (var value in random.GetItems(values, random.Next(1, 4)).Distinct()
                        .OrderByDescending(value => value.Index))
                    {
                        var other = random.Next(2) == 0 ? Any(random, values).Value
                            : Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(Any(random, Oddities)));
                        text = text[..value.Index] + other + text[(value.Index + value.Length)..];
                    }
                }

                using var copy = target.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                copy.Write(Encoding.Latin1.GetBytes(text));
            }
        }

        return packed.ToArray();
    }

    [GeneratedRegex(@"[\w.]+|\s+|.")]
    private static partial Regex Word();

    [GeneratedRegex("""(?<=<v>|<t>| (?:r|t|ref|name)=")[^<"]+""")]
    private static partial Regex XmlValue();
}
