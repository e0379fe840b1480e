using Mizan.Livestock;

namespace Mizan.Tests.Livestock;

/// <summary>Calls the livestock service alone, and reads its answer.</summary>
internal static class Herds
{
    public const string Enteric = "3.A.1";
    public const string Manure = "3.A.2";
    public const string Indirect = "3.C.6";
    public const double N2OPerN = 44.0 / 28;

    public const string Africa = "region=africa development=developing temperature_c=20";
    public const string Europe = "region=western_europe development=developed temperature_c=12";

    /// <summary>
    /// A request for 2020. Each row is written as "column=value column=value"; a herd has 1000 head unless it says
    /// otherwise.
    /// </summary>
    public static LivestockServiceEstimateRequest Request(string settings, string herds, string manure = "",
        string factors = "") => new()
        {
            Settings = Rows<Settings>("settings", settings).SingleOrDefault(),
            Livestock = { Rows<LivestockRow>("livestock", herds).Select(Completed) },
            Manure = { Rows<ManureRow>("manure", manure) },
            Factors = { Rows<FactorRow>("factors", factors) },
            Options = new EstimateOptions { ReturnErrors = true, Checks = true },
        };

    /// <summary>The answer to a request that has no errors. Rows are separated by semicolons.</summary>
    public static LivestockServiceEstimateResponse Estimate(string settings, string herds, string manure = "",
        string factors = "") =>
        Estimate(Request(settings, herds, manure, factors));

    public static LivestockServiceEstimateResponse Estimate(LivestockServiceEstimateRequest request)
    {
        var response = LivestockEstimator.Estimate(request);
        Assert.Empty(response.Messages(Severity.Error));
        return response;
    }

    public static List<Problem> Errors(string settings, string herds, string manure = "", string factors = "") =>
        [.. LivestockEstimator.Estimate(Request(settings, herds, manure, factors)).Result.Problems
            .Where(problem => problem.Severity == Severity.Error)];

    /// <summary>The cells of a published case, as a row.</summary>
    public static string Cells(DataRow row) => string.Join(' ', row.Columns
        .Where(column => row[column].Length > 0
            && (Schema.Find("livestock")!.Find(column) is not null || Catalogue.Parameters.ContainsKey(column)))
        .Select(column => $"{column}={row[column]}"));

    public static List<Estimate> In(this LivestockServiceEstimateResponse response, string category, string gas,
        string end = "") =>
    [
        .. response.Result.Estimates.Where(estimate =>
            Categories.Within(estimate.Category, category) && estimate.Gas == gas
                && estimate.Source.EndsWith(end, StringComparison.Ordinal)),
    ];

    /// <summary>The one estimate there that has a number. For 1000 head, its tonnes are also its kg per head.</summary>
    public static Estimate Counted(this LivestockServiceEstimateResponse response, string category, string gas,
        string end = "") =>
        Assert.Single(response.In(category, gas, end), estimate => estimate.HasEmissionsT);

    public static double EntericFactor(this LivestockServiceEstimateResponse response) =>
        response.Counted(Enteric, "CH4").EmissionsT;

    public static double ManureFactor(this LivestockServiceEstimateResponse response) =>
        response.Counted(Manure, "CH4").EmissionsT;

    public static double Figure(this LivestockServiceEstimateResponse response, string symbol, string of = "") =>
        response.Result.Estimates.SelectMany(estimate => estimate.Figures)
            .First(figure => figure.Symbol == symbol && figure.Of == of).Value;

    public static List<string> Messages(this LivestockServiceEstimateResponse response, Severity severity) =>
        [.. response.Result.Problems.Where(problem => problem.Severity == severity).Select(problem => problem.Message)];

    public static void Says(this LivestockServiceEstimateResponse response, Severity severity, string text) =>
        response.Result.Problems.Says(severity, text);

    private static LivestockRow Completed(LivestockRow row)
    {
        row.Year = row.HasYear ? row.Year : 2020;
        if (!row.HasHead && !row.HasProduced && row.Notation.Count == 0)
        {
            row.Head = 1000;
        }

        return row;
    }

    private static IEnumerable<T> Rows<T>(string table, string rows)
    {
        var schema = Schema.Find(table)!;
        foreach (var text in rows.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            var row = schema.NewRow();
            foreach (var cell in text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(cell => cell.Split('=')))
            {
                Set(schema, row, cell[0], cell[1]);
            }

            yield return (T)row;
        }
    }

    private static void Set(TableSchema schema, Google.Protobuf.IMessage row, string name, string text)
    {
        double Number() => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
        if (NotationKeys.Parse(text) != Marks.None)
        {
            schema.Notation(row)![name] = text;
        }
        else if (schema.Find(name) is { Kind: ColumnKind.Number or ColumnKind.WholeNumber } numeric)
        {
            numeric.Set(row, Number());
        }
        else if (schema.Find(name) is { } column)
        {
            column.Set(row, text);
        }
        else if (Catalogue.Parameters.ContainsKey(name))
        {
            schema.Factors(row)![name] = Number();
        }
        else
        {
            schema.Selectors(row)![name] = text;
        }
    }
}
