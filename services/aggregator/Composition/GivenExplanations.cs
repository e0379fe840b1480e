namespace Mizan.Aggregator;

/// <summary>Checks the rows of <c>explanations</c>.</summary>
internal static class GivenExplanations
{
    private static readonly string[] KnownTopics = [.. Selectors.Topic.Keys, .. QualityCheck.All.Keys];

    /// <summary>The sound rows, with the IPCC's codes. What is wrong with the others is listed.</summary>
    public static List<ExplanationRow> Read(Calculation calculation) =>
        [.. calculation.AllRows(Schema.Explanations).OrderBy(row => row.Index).Select(Read)];

    private static ExplanationRow Read(Row row)
    {
        var given = (ExplanationRow)row.Message;
        var topic = Array.Find(KnownTopics, known => Names.Fold(known) == Names.Fold(given.Topic));
        if (topic is null)
        {
            row.Warn(Spelling.Closest(given.Topic, KnownTopics) is { } closest
                ? Spelling.Unknown(Columns.Topic, given.Topic, [closest]) : Messages.UnknownTopic(given.Topic,
                    Selectors.Topic.Keys), Columns.Topic);
        }
        else if (topic == Topics.Key && given.Category.Length == 0)
        {
            row.Error(Messages.NeededCellEmpty(Topics.Key, Columns.Category), Columns.Category);
        }

        return new(given)
        {
            Topic = topic ?? given.Topic,
            Category = given.Category.Length == 0 ? "" : GivenCodes.Category(row) ?? "",
            Gas = row.Key(Columns.Gas) ?? "",
        };
    }
}
