namespace Mizan.Aggregator.Checks;

internal static class Findings
{
    public static void Finding(
        this ProblemList problems, Place? place, Message message, string subject = "",
        params IEnumerable<int> years)
    {
        var finding = ProblemList.Describe(Severity.Finding, place, message, subject);
        finding.Section = QualityCheck.All[message.Code].Section;
        finding.Years.AddRange(years.Where(year => year != 0).Distinct().Order());
        problems.AddRange([finding]);
    }

    /// <summary>Whether the row has a note, a comment or a reference.</summary>
    public static bool HasRemark(this Row row) =>
        TableSchema.Remarks.Any(
            remark =>
                row.Table.Descriptor.FindFieldByName(remark).Accessor.GetValue(row.Message) is string { Length: > 0 });
}
