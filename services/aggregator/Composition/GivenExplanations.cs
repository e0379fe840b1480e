namespace Mizan.Aggregator;

/// <summary>Checks the rows of <c>explanations</c>.</summary>
internal static class GivenExplanations
{
    /// <summary>The sound rows, with the IPCC's codes. What is wrong with the others is listed.</summary>
    public static List<ExplanationRow> Read(Calculation calculation) =>
        [.. calculation.AllRows(Schema.Explanations).OrderBy(row => row.Index).Select(Read)];

    private static ExplanationRow Read(Row row) =>
        new((ExplanationRow)row.Message) { Category = row.Key(Columns.Category) ?? "" };
}
