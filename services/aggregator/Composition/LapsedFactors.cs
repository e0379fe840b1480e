using Google.Protobuf;
using Mizan.Aggregator.Gaps;

namespace Mizan.Aggregator;

/// <summary>
/// Finds national values that hold in some years only. In the others a default takes their place, and the trend shows a
/// step that nothing on the farms made (2006 V1 Section 5.2.1).
/// </summary>
internal sealed class LapsedFactors(Calculation calculation, List<Estimate> estimates)
{
    private ILookup<int, Estimate> OnDefaults =>
        field ??= estimates.Where(estimate => estimate.DefaultFactors).ToLookup(estimate => estimate.Year);

    public void Report(Inventory inventory)
    {
        foreach (var rows in calculation.AllRows(Schema.Factors).GroupBy(row => row.MainKey))
        {
            InQualifiers([.. rows], rows.Key!, row => row.Identity, Agree);
        }

        if (inventory.Manure.Any(row => row.HasYear))
        {
            foreach (var rows in calculation.AllRows(Schema.Manure).GroupBy(row => row.MainKey))
            {
                InQualifiers(
                    [.. rows], Columns.SharePercent, row => row.Subject,
                    (row, other) => row.Name == other.Name || row.Name == "" || other.Name == "");
            }
        }

        foreach (var table in Schema.Tables.Where(
            table => table.Spec.Kind == TableKind.Activity && calculation.Years.Count > 1))
        {
            OnRows(table, inventory);
        }
    }

    /// <summary>Whether two rows of <c>factors</c> could serve the same row, but for their years.</summary>
    private static bool Agree(Row row, Row other) => row.Conditions()
        .Join(other.Conditions(), pair => pair.Selector, pair => pair.Selector, (a, b) => (a, b))
        .All(both => both.a.Selector == Selector.Year || both.a.Keys.Intersect(both.b.Keys).Any());

    /// <summary>Whether an estimate is of the animal, crop and name that a row speaks of.</summary>
    private static bool Concerns(Row row, Estimate estimate)
    {
        bool Has(string part) => $"/{estimate.Source}/".Contains($"/{part}/", StringComparison.Ordinal);

        return (row.Name.Length == 0 || Has(row.Name)) && new[] { Selectors.Animal, Selectors.Crop }
            .All(selector => row.Key(selector)?.Split(' ').Any(Has) != false);
    }

    private static IEnumerable<string> OwnValues(TableSchema table, IMessage row) =>
        (table.Factors(row)?.Keys ?? []).Concat(
            row is LivestockRow { HasDigestibilityPercent: true } ? [Columns.DigestibilityPercent] : []);

    /// <param name="rows">Those of one factor, or of one animal's manure.</param>
    private void InQualifiers(List<Row> rows, string name, Func<Row, string> seriesOf, Func<Row, Row, bool> agree)
    {
        var byYear = rows.ToLookup(row => row.Year);
        foreach (var series in rows.Where(row => row.Year != 0).GroupBy(seriesOf))
        {
            var last = series.Last();
            foreach (var year in calculation.Years.Except(series.Select(row => row.Year)).Where(
                year => !byYear[0].Concat(byYear[year]).Any(other => agree(last, other))
                    && OnDefaults[year].Any(estimate => Concerns(last, estimate))))
            {
                Say(last.Place(), name, series.Key, year, series.First().Year);
            }
        }
    }

    private void OnRows(TableSchema table, Inventory inventory)
    {
        var rows = table.RowsIn(inventory).Cast<IMessage>();
        var names = rows.SelectMany(row => OwnValues(table, row)).Distinct()
            .Except(inventory.Factors.Select(row => row.Parameter))
            .Where(name => Catalogue.Parameters.GetValueOrDefault(name)?.Untabled != true).ToList();
        var all = names.Count == 0 ? [] : rows.Zip(table.YearsIn(inventory)).Select(
            (pair, index) => (Row: pair.First, Year: pair.Second, Index: index));
        foreach (var series in all.Where(one => calculation.Reports(one.Year)
                && table.MainColumns.Any(column => column.Number(one.Row) > 0))
            .GroupBy(one => SeriesKey.Of(table, one.Row)))
        {
            foreach (var name in names)
            {
                var gives = series.ToLookup(one => table.NumberIn(one.Row, name) is not null);
                foreach (var (row, year, index) in gives.Contains(true) ? gives[false] : [])
                {
                    var subject = Sources.Path(table.KeyColumn?.Text(row), series.Key.Name);
                    Say(Places.Of(table.Name, index, name), name, subject, year, gives[true].Min(one => one.Year));
                }
            }
        }
    }

    private void Say(Place place, string name, string subject, int year, int firstGiven) => calculation.Problems.Add(
        year > firstGiven ? Severity.Warning : Severity.Assumption, place,
        year > firstGiven ? Messages.NationalValueLapses(name) : Messages.NationalValueStartsLate(name), subject, year);
}
