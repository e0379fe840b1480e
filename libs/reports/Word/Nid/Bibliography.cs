namespace Mizan.Reports.Word.Nid;

/// <summary>
/// The works that the document cites: the IPCC's, by the short forms of the factor tables, and the compiler's.
/// </summary>
internal static class Bibliography
{

    private const string Guidelines = "2006";

    private static readonly (string Start, Message Short, Message Full)[] Works =
    [
        ("1996", Messages.NidShort1996, Messages.NidWork1996),
        ("GPG2000", Messages.GoodPracticeGuidance2000, Messages.NidWork2000),
        (Guidelines, Messages.Edition2006, Messages.NidWork2006),
        ("2013", Messages.NidShort2013, Messages.NidWork2013),
        ("2019", Messages.Edition2019, Messages.NidWork2019),
    ];

    /// <summary>The work that a citation such as "2006 V4 Table 10.11" starts with, as a sentence names it.</summary>
    public static Phrase ShortTitle(string citation) =>
        Array.Find(Works, work => citation.StartsWith(work.Start, StringComparison.Ordinal)).Short ?? (Phrase)citation;

    public static void WriteAnnex(Draft draft, IReadOnlyCollection<Workings> all)
    {
        draft.Annex(Messages.NidReferences);
        var leaves = all.SelectMany(workings => workings.Leaves).Select(used => used.Leaf).ToList();
        var cited = leaves.Where(leaf => leaf.Origin == Origin.Default).Select(leaf => leaf.Reference)
            .Concat(all.SelectMany(workings => workings.Equations)).Append(Guidelines).ToHashSet();
        foreach (var work in Works.Where(
            work => cited.Any(citation => citation.StartsWith(work.Start, StringComparison.Ordinal))))
        {
            draft.Add(TextStyle.Bibliography, work.Full);
        }

        draft.Add(TextStyle.Bibliography, Messages.NidWorkRules);
        draft.Add(TextStyle.Bibliography, Messages.NidWorkOutline);
        var own = leaves.Where(leaf => leaf.Origin != Origin.Default).Select(leaf => leaf.Reference)
            .Concat(draft.Sections.SelectMany(section => section.Estimates).Select(estimate => estimate.Place)
                .Distinct().Select(place => draft.Statements.Reference(place)))
            .Where(reference => reference.Length > 0).Distinct().Order(StringComparer.Ordinal).ToList();
        if (own.Count > 0)
        {
            draft.Say(Messages.NidOwnReferences);
            own.ForEach(reference => draft.Add(TextStyle.ListBullet, reference));
        }

        draft.Add(TextStyle.TableNote,
            Messages.NidMadeBy(draft.Result.Version, draft.Result.InputHash, draft.Result.FactorHash));
    }
}
