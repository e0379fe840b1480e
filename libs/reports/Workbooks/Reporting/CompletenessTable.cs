using Google.Protobuf;

namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Table 9: why a source is not estimated (NE), and where one is included (IE).</summary>
internal static class CompletenessTable
{
    public static Sheet Of(Report report, Lines lines, string caption)
    {
        var sheet = new TableSheet("Table9", "TABLE 9  Completeness: the reasons for NE and IE", caption,
            36, 8, 10, 110)
            .Heading("Category", ("Source", ""), ("Gas", ""), ("Key", ""), ("Explanation", ""));
        var warnings = report.Result.Problems.Where(problem => problem.Severity == Severity.Warning)
            .ToLookup(problem => problem.Place?.Table);
        foreach (var row in Crt.RowsWithin("3", "4.B", "4(III)", "4(IV)"))
        {
            void Add(params string[] cells) =>
                sheet.Line(row.Label, cells.Select(cell => (Datum)new Styled(cell, Look.Wrapped)));

            var reasons =
                from line in lines.All
                let estimate = line.Estimate
                where line.Code == row.Code && estimate.Standing == Standing.Counted
                    && (NotationKeys.Parse(estimate.Notation) & (Marks.NotEstimated | Marks.IncludedElsewhere)) != 0
                select (estimate.Source, estimate.Gas, estimate.Notation,
                    Reason: Reason(report, estimate, warnings[estimate.Place?.Table]));
            foreach (var (source, gas, key, reason) in reasons.Distinct())
            {
                Add(source, gas, key, reason);
            }

            if (IsFirstEmpty(row, lines))
            {
                Add("", "", NotationKeys.NotEstimated,
                    "The inventory has no data for this. If it does not occur, enter NO.");
            }
        }

        return sheet.Notes("A reason for the user's own NE or IE is taken from the note and comment of its row.");
    }

    /// <summary>
    /// Whether a row has no estimate, though its parent has some that are not given for the parent as a whole.
    /// </summary>
    private static bool IsFirstEmpty(CrtRow row, Lines lines)
    {
        var parent = Crt.Rows.FindLast(above => above != row && Categories.Within(row.Code, above.Code));
        return lines.Within(row.Code).All.Count == 0
            && (parent is null
                || (lines.Within(parent.Code).All is { Count: > 0 } siblings
                    && siblings.All(line => line.Code != parent.Code)));
    }

    private static string Reason(Report report, Estimate estimate, IEnumerable<Problem> warnings)
    {
        if (estimate.NoMethod)
        {
            return "The IPCC gives no method for it.";
        }

        var table = Schema.Find(estimate.Place?.Table ?? "");
        var rows = table?.RowsIn(report.Inventory);
        if (estimate.Place is { HasRow: true } place && place.Row < rows?.Count && rows[place.Row] is IMessage row
            && table!.Notation(row) is { Count: > 0 })
        {
            var remarks = string.Join(' ',
                TableSchema.Remarks.Select(
                    field => (string)table.Descriptor.FindFieldByName(field).Accessor.GetValue(row))).Trim();
            return remarks.Length > 0 ? remarks : $"No reason is given. Add a note at {report.Address(place)}.";
        }

        var said = warnings.Where(warning => Concerns(warning, estimate, table?.Spec.Kind == TableKind.History))
            .Select(warning => warning.Message).Distinct().ToList();
        return said.Count > 0
            ? string.Join(' ', said) : "A figure that it rests on is not estimated. See the warnings of the report.";
    }

    /// <summary>A row of history acts on other years than its own, and under other names.</summary>
    private static bool Concerns(Problem warning, Estimate estimate, bool isHistory) => isHistory
        ? warning.SaysWhyNotEstimated()
        : warning.Years.Contains(estimate.Year)
            && (warning.Subject.Length == 0 || warning.Place.Row == estimate.Place.Row
            || $"/{estimate.Source}/".Contains($"/{warning.Subject}/", StringComparison.Ordinal));
}
