namespace Mizan.Core;

/// <summary>The questions of the IPCC's decision trees, in words. The catalogue says which tree asks which.</summary>
internal static class DecisionTrees
{
    /// <summary>Null for a code that this version does not know.</summary>
    public static Message? Question(string code) => code switch
    {
        "model" => Messages.AskModel,
        "characterisation" => Messages.AskCharacterisation,
        "manure-methane" => Messages.AskManureMethane,
        "manure-nitrogen" => Messages.AskManureNitrogen,
        "soil-factors" => Messages.AskSoilFactors,
        "carbon-factor" => Messages.AskCarbonFactor,
        "rice-factors" => Messages.AskRiceFactors,
        "fire-data" => Messages.AskFireData,
        "stock-data" => Messages.AskStockData,
        "key" => Messages.AskKey,
        "significant" => Messages.AskSignificant,
        _ => null,
    };

    /// <summary>The question and its answer.</summary>
    public static string Text(this Language language, Decision decision) =>
        (Question(decision.Code) is { } question ? language.Text(question) : decision.Question) + " "
        + language.Text(decision.Answer ? Messages.AnswerYes : Messages.AnswerNo);

    /// <summary>Whether a row was key in an earlier year.</summary>
    public static string Text(this Language language, EarlierAssessment earlier) => language.Text(
        !earlier.Assessed ? Messages.EarlierNotReported(earlier.Year)
        : earlier.Criteria.Count > 0 ? Messages.EarlierKey(earlier.Year, string.Join(' ', earlier.Criteria))
        : Messages.EarlierNotKey(earlier.Year));
}
