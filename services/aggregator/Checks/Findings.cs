namespace Mizan.Aggregator.Checks;

internal static class Findings
{
    public static void Finding(
        this ProblemList problems, string code, string section, Place? place, FormattableString message, string subject = "", params IEnumerable<int> years)
    {
        var finding = ProblemList.Describe(Severity.Finding, place, message, subject);
        (finding.Code, finding.Section) = (code, section);
        finding.Years.AddRange(years.Where(year => year != 0).Distinct().Order());
        problems.AddRange([finding]);
    }

    /// <summary>Whether the row has a note, a comment or a reference.</summary>
    public static bool HasRemark(this Row row) =>
        TableSchema.Remarks.Any(remark => row.Table.Descriptor.FindFieldByName(remark).Accessor.GetValue(row.Message) is string { Length: > 0 });

    /// <summary>A computed figure, to the three digits that a reader needs.</summary>
    public static double Rounded(double value) =>
        value == 0 ? 0 : Math.Round(value, Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 15));
}
