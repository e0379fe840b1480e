namespace Mizan.Reports.Word.Nid;

/// <summary>The factors and parameters of a category, each with its value and its source.</summary>
internal sealed class FactorTable(Draft draft, NidCategory section, Workings workings)
{
    /// <summary>Past this, the factors that have the most values are given as ranges.</summary>
    private const int MostRows = 32;
    private const int MostKeys = 3;

    private static readonly string[] SelfEvident =
    [
        "animal", "crop", "source", "material", "manure_system", "region", "development", "climate_zone", "vegetation",
        "water_regime", "land_use", "ecological_zone", "animal_group", "species", "amendment", "gas", "fire_category",
    ];

    private readonly List<(int Year, Leaf Leaf)> used = workings.Leaves.FindAll(used => IsFactor(used.Leaf));

    public static bool IsUnconfirmed(Leaf leaf) => leaf is { Origin: Origin.Default, Evidence: "recalled" };

    public bool Has(Origin origin) => used.Exists(each => each.Leaf.Origin == origin);

    /// <summary>A factor, column or key in words. One that only this document names has the prefix "nid.".</summary>
    public static string Words(string key, Language language) =>
        Html.FactorTitles.Of(key) is { } title ? language.Text(title) : Names.Display(key, language, "nid");

    /// <summary>The names of some of the factors, as a list.</summary>
    public Phrase Named(Func<Leaf, bool> wanted) =>
        Phrase.List(used.Select(each => each.Leaf).Where(wanted).Select(leaf => leaf.Name).Distinct());

    public TableBlock? Table()
    {
        if (used.Count == 0)
        {
            return null;
        }

        var factors = used.GroupBy(each => each.Leaf.Name)
            .Select(factor => Rows(factor, leaf => $"{Case(leaf)} {leaf.Reference}")).ToList();
        var isShortened = false;
        foreach (var index in Enumerable.Range(0, factors.Count)
            .OrderByDescending(index => factors[index].Count).ToList())
        {
            if (factors.Sum(rows => rows.Count) > MostRows)
            {
                (factors[index], isShortened) = (Rows(factors[index].SelectMany(row => row),
                    leaf => leaf.Origin == Origin.Default ? leaf.Reference : ""), true);
            }
        }

        // One column serves unless a value differs between the years.
        int[] years = [.. used.Select(each => each.Year).Distinct().Order()];
        var isSteady = factors.SelectMany(rows => rows)
            .All(row => years.Select(year => Value(row, year)).Distinct().Count() == 1);
        Column[] columns =
        [
            new(Messages.NidFactor, 4),
            new(Messages.NidAppliesTo, 3.6),
            .. isSteady ? [Column.Number(Messages.NidValue)] : years.Select(year => Column.Number($"{year}")),
            new(Messages.NidUnit, 2.9),
            new(Messages.Source, 5),
        ];
        List<Phrase[]> cells =
        [
            .. factors.SelectMany(rows => rows.Select((row, index) => (Phrase[])
            [
                index == 0 ? Title(row[0].Leaf) : "",
                AppliesTo(row),
                .. years.Take(isSteady ? 1 : years.Length).Select(year => Value(row, year)),
                Formulas.Unit(row[0].Leaf.Unit, draft.Language),
                Source(row[0].Leaf, Phrase.Items(
                    row.Select(each => draft.Language.Citation(each.Leaf)).Distinct().Select(text => (Phrase)text), MostKeys)),
            ])),
        ];
        var caption =
            new Caption(Messages.NidFactorsCaption(section.Name, Phrase.List(years.Select(year => $"{year}"))));
        return new TableBlock(caption, columns, cells, Note: isShortened ? Messages.NidFactorsShortened : null);
    }

    /// <summary>
    /// A cell that describes the activity, such as the days of a rice season, counts as a parameter. Those of herds
    /// have tables of their own.
    /// </summary>
    private static bool IsFactor(Leaf leaf) => leaf.Origin != Origin.Activity
        || (Schema.Find(leaf.Place?.Table) is { } table && Schema.Livestock.Find(leaf.Name) is null
            && table != Schema.Manure
            && table != Schema.Emissions && table.HoldsActivity && leaf.Unit is not ("ha" or "t" or "t N")
            && !table.MainColumns.Any(column => column.Name == leaf.Name));

    /// <summary>
    /// A cell of an activity row goes by that row's key and name, and not by all that describes the row.
    /// </summary>
    private static string Case(Leaf leaf) => leaf.Place is null || leaf.Place.Table == Schema.Factors.Name
        ? leaf.Selectors
        : string.Join(", ", leaf.Selectors.Split(", ").Where(pair => !pair.StartsWith("of=", StringComparison.Ordinal))
            .Where((pair, place) => place == 0 || pair.StartsWith("name=", StringComparison.Ordinal)));

    private static List<List<(int Year, Leaf Leaf)>> Rows(IEnumerable<(int Year, Leaf Leaf)> values,
        Func<Leaf, string> apart) =>
    [
        .. values.GroupBy(
            each => (apart(each.Leaf), each.Leaf.Origin, each.Leaf.Unit, IsUnconfirmed(each.Leaf)))
            .Select(row => row.ToList()),
    ];

    private string Word(string key) => Words(key, draft.Language);

    private Phrase Title(Leaf leaf) =>
        leaf.Place?.Table == Schema.Manure.Name && leaf.Name == Schema.Manure.Spec.Quantity ? Messages.TitleManureShare
        : leaf.Origin == Origin.Activity ? Word(leaf.Name)
        : Word(leaf.Name).Equals(leaf.Name.Replace('_', ' '), StringComparison.OrdinalIgnoreCase) ? leaf.Name
        : Phrase.Noted(Word(leaf.Name), leaf.Name);

    /// <summary>The keys that all the values of a row share, and how many cases it stands for.</summary>
    private Phrase AppliesTo(List<(int Year, Leaf Leaf)> row)
    {
        var cases = row.Select(each => Case(each.Leaf)).Distinct().ToList();
        return cases.Count > 1 ? Messages.NidCases(cases.Count)
            : cases[0].Length == 0 ? Messages.NidAll
            : Phrase.Items(cases[0].Split(", ").Select(Selector));
    }

    /// <summary>"Sheep" needs no "Animal" before it, as "Yes" needs its "Crust".</summary>
    private Phrase Selector(string pair)
    {
        if (pair.Split('=', 2) is not [var name, var keys] || !Catalogue.Selectors.ContainsKey(name))
        {
            return pair.StartsWith("name=", StringComparison.Ordinal) ? pair.Split('=', 2)[1] : pair;
        }

        var named = keys.Split(' ').Select(key => name == "gas" ? Html.Wording.Gas(key.ToUpperInvariant()) : Word(key));
        var words = Lists.Few([.. named], " / ", MostKeys);
        return SelfEvident.Contains(name) ? words : new Phrase(Word(name), ": ", words);
    }

    private string Value(List<(int Year, Leaf Leaf)> row, int year) =>
        row.Where(each => each.Year == year).Select(each => each.Leaf.Value).Order()
            .Select(value => draft.Digits(value))
            .Distinct().ToList() switch
        {
            [] => Draft.Nothing,
            [var only] => only,
            [var least, .., var most] => $"{least} – {most}",
        };

    private static Phrase Source(Leaf leaf, Phrase references) => leaf.Origin switch
    {
        _ when IsUnconfirmed(leaf) => new Phrase(Messages.IpccDefaultUnconfirmed, ": ", references),
        Origin.Default => Messages.NidDefaultFrom(references),
        _ when !references.IsEmpty => Messages.NidNationalFrom(references),
        Origin.Activity => Messages.ActivityData,
        _ => Messages.NidNationalValue,
    };
}
