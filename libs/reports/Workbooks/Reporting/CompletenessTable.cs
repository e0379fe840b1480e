namespace Mizan.Reports.Workbooks.Reporting;

/// <summary>Table 9: why a source is not estimated (NE, FX) or shown (C), and where one is included (IE).</summary>
internal static class CompletenessTable
{
    public static TableSheet Of(List<Omission> omissions, Caption caption)
    {
        var sheet = new TableSheet(
            "Table9", "TABLE 9  Completeness: the reasons for NE, IE and FX", caption, 36, 8, 10, 110, 18);
        void Add(IEnumerable<Omission> listed)
        {
            foreach (var omission in listed)
            {
                var (row, source, gas, keys, reason) = omission;
                string[] cells = [source, gas, keys, reason, omission.LeavesTotalIncomplete ? "yes" : "no"];
                sheet.Line(row.Label, cells.Select(cell => new Styled(cell, Look.Wrapped)));
            }
        }

        (string, string)[] columns =
            [("Source", ""), ("Gas", ""), ("Key", ""), ("Explanation", ""), ("Marks the total incomplete", "")];
        sheet.Heading(SummaryTables.Category, columns);
        Add(omissions.Where(omission => omission.Reason.Length > 0));
        if (omissions.FindAll(omission => omission.Reason.Length == 0) is { Count: > 0 } unexplained)
        {
            sheet.Heading("The Party has given no reason for these", columns);
            Add(unexplained);
        }

        return sheet;
    }
}
