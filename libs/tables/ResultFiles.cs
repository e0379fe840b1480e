using System.Globalization;
using System.Text;
using Google.Protobuf;
using Mizan.Tables.Grids;
using Mizan.Tables.Reading;
using nietras.SeparatedValues;

namespace Mizan.Tables;

/// <summary>Reads back the results that Mizan wrote: result.json and emissions.csv.</summary>
internal static class ResultFiles
{
    private static readonly string[] Header =
        ["inventory", "year", "category", "source", "gas", "emissions_t", "co2e_t"];
    private static readonly string[] GwpSets = ["ar5", "ar4", "ar6", "sar", "tar"];

    /// <summary>Null if the file is no result.</summary>
    /// <exception cref="InputException">It is one, but damaged.</exception>
    public static InventoryResult? FromJson(SourceFile file)
    {
        var text = file.IsJson ? TextOf(file) : "";
        try
        {
            return text.Contains("\"estimates\"", StringComparison.Ordinal)
                ? new JsonParser(JsonParser.Settings.Default.WithIgnoreUnknownFields(true)).Parse<InventoryResult>(text)
                : null;
        }
        catch (Exception broken) when (broken is InvalidJsonException or InvalidProtocolBufferException)
        {
            throw new InputException(null, Messages.ResultFileDamaged(file.Name));
        }
    }

    /// <summary>Null if the file has not the columns of emissions.csv.</summary>
    /// <exception cref="InputException">It has them, but a row cannot be read.</exception>
    public static InventoryResult? FromCsv(SourceFile file)
    {
        var text = file.IsText ? TextOf(file) : "";
        var separator =
            Array.Find([',', ';', '\t'], mark => text.StartsWith(string.Join(mark, Header), StringComparison.Ordinal));
        if (separator == default)
        {
            return null;
        }

        var (result, names, line) = (new InventoryResult(), new HashSet<string>(), 1);
        try
        {
            using var reader = Sep.New(separator).Reader(options => options with { Unescape = true })
                .FromText(text.TrimEnd());
            for (line++; reader.MoveNext(); line++)
            {
                var cells = reader.Current[..].ToStringsArray();
                names.Add(result.Name = Unguarded(cells[0]));
                result.Estimates.Add(EstimateOf(cells, decimalComma: separator != ','));
            }
        }
        catch (Exception broken) when (broken is FormatException or OverflowException or InvalidDataException)
        {
            throw new InputException(null, Messages.ResultRowUnread(file.Name, line));
        }

        result.Gwp = Array.Find(GwpSets, set => result.Estimates.All(estimate => Fits(estimate, set)))
            ?? throw new InputException(null, Messages.ResultGwpUnknown(file.Name));
        return names.Count <= 1 ? result : throw new InputException(null, Messages.SeveralInventoriesGiven(names));
    }

    private static string TextOf(SourceFile file)
    {
        try
        {
            return Encoding.UTF8.GetString(file.Load().Content).TrimStart('\uFEFF');
        }
        catch (UnreadableException unreadable)
        {
            throw new InputException([ProblemList.Describe(Severity.Error, null, unreadable.Fault, file.Name)]);
        }
    }

    private static string Unguarded(string text) => text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text;

    /// <summary>A spreadsheet may have rounded the figures. No two sets are within 1% for both gases.</summary>
    private static bool Fits(Estimate estimate, string set) =>
        Math.Abs(estimate.EmissionsT) < 1 || WarmingPotentials.Of(set, estimate.Gas) is not { } weight
        || Math.Abs((estimate.Co2ET / estimate.EmissionsT / weight) - 1) < 0.005;

    private static Estimate EstimateOf(string[] cells, bool decimalComma)
    {
        double Number(string cell) =>
            double.Parse(decimalComma ? cell.Replace(',', '.') : cell, NumberStyles.Float,
                CultureInfo.InvariantCulture);

        var source = SourcePath.Typed(Unguarded(cells[3]));
        var estimate = new Estimate
        {
            Year = int.Parse(cells[1], CultureInfo.InvariantCulture),
            Category = cells[2],
            Source = source.Text,
            SourceKey = source.Key,
            Pathway = source.Pathway,
            Gas = cells[4],
            Standing = Standing.Counted,
            Land = Categories.IsLand(cells[2]),
            Notation = cells.ElementAtOrDefault(8) ?? "",
        };
        if (cells[5].Length > 0)
        {
            estimate.EmissionsT = Number(cells[5]);
        }

        if (cells[6].Length > 0 || estimate.Notation.Length == 0)
        {
            estimate.Co2ET = Number(cells[6]);
        }

        return estimate;
    }
}
