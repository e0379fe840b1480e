namespace Mizan.Tables.Submitted;

/// <summary>
/// Tells the animal of a row from the words of its label, then from its codes, then from the row above it.
/// </summary>
internal static class Species
{
    public const string Unplaced = "other_animals";

    private const string Cattle = "cattle";

    private static readonly Dictionary<string, DataRow> Known =
        DataFiles.Read("submitted/animals").ToDictionary(row => row["animal"]);

    private static readonly Dictionary<string, DataRow> Catalogued = DataFiles.Catalogue("animals")
        .SelectMany(row => row.List("animals").Select(animal => KeyValuePair.Create(animal, row))).ToDictionary();

    // The words for cattle, such as "dairy" and "other", tell cattle apart and say nothing elsewhere.
    private static readonly List<(string Animal, string Phrase)> Phrases =
    [
        .. from animal in Known.Keys
        from text in Known[animal]["words"].Split('|').Concat(animal == Unplaced ? [] : Names.Spellings(animal))
        where text.Length > 0
        select (animal, Phrase(text)),
    ];

    private static readonly string[] OfGroup = ["other_cattle", "sheep", "swine", Unplaced];

    /// <param name="group">1 for cattle, 2 for sheep, 3 for swine and 4 for other livestock.</param>
    public static string Of(Label label, int group, string? parent)
    {
        var inherited = parent ?? OfGroup[Math.Min(group, OfGroup.Length) - 1];
        var text = Phrase(label.Name);
        var found = Phrases.FindAll(known => text.Contains(known.Phrase, StringComparison.Ordinal));
        List<string> named =
        [
            .. found.Where(known => !found.Exists(longer => longer.Phrase.Length > known.Phrase.Length
                    && longer.Phrase.Contains(known.Phrase, StringComparison.Ordinal)))
                .Select(known => known.Animal).Distinct(),
        ];
        var species = named.FindAll(animal => FamilyOf(animal) != Cattle);
        return species switch
        {
            _ when parent is null || label.IsOther => inherited,
            [var one] => one,
            [var first, ..] when species.TrueForAll(animal => FamilyOf(animal) == FamilyOf(first)) =>
                Known.Keys.First(animal => FamilyOf(animal) == FamilyOf(first)),
            [_, ..] => inherited,
            _ when group == 1 && named.Count > 0 => named.Contains(OfGroup[0]) ? OfGroup[0] : named[0],
            _ => ByCode(label, group) ?? inherited,
        };
    }

    /// <summary>Animals of one family may be divided differently from table to table.</summary>
    public static string FamilyOf(string animal) => Known[animal]["family"] is { Length: > 0 } family ? family : animal;

    /// <summary>Whether the name says no more than the animal's key.</summary>
    public static bool IsStandard(string animal, string name) =>
        Names.Fold(name) == Names.Fold(Known[animal]["standard"]);

    public static string CategoryOf(string animal, bool enteric) =>
        Catalogued[animal][enteric ? "enteric_category" : "manure_category"];

    private static string? ByCode(Label label, int group)
    {
        var software = Categories.Dotted(label.SoftwareCode);
        var code = label.Code.Replace("3.B.", "3.A.", StringComparison.Ordinal);
        return software is [.., not 'j']
            ? Known.Keys.FirstOrDefault(
                animal => CategoryOf(animal, true) == software || CategoryOf(animal, false) == software)
            : Known.Keys.FirstOrDefault(animal => Categories.Within(code, $"3.A.{group}") && Known[animal].List("codes")
                .Contains(code));
    }

    /// <summary>Folded words without their plural s, between spaces.</summary>
    private static string Phrase(string text) =>
        $" {string.Join(' ', Names.Words(text).Select(word => word is [_, _, _, .., 's'] ? word[..^1] : word))} ";
}
