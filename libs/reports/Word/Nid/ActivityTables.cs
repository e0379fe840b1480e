namespace Mizan.Reports.Word.Nid;

/// <summary>
/// Tables of what the estimates of a category carry: activity, implied factors, and the figures of herds.
/// </summary>
internal sealed class ActivityTables(Draft draft, NidCategory section)
{
    private const double Thousand = 1000;
    private const double LeastInThousands = 1e6;
    private const int MostSystems = 7;

    private static readonly (Symbol Symbol, Message Title)[] HerdFigures =
    [
        (Symbols.Weight, Messages.NidLiveWeight), (Symbols.Milk, Messages.NidMilk),
        (Symbols.Digestibility, Messages.NidDigestibility), (Symbols.GrossEnergy, Messages.NidGrossEnergy),
        (Symbols.Ym, Messages.TitleYm), (Symbols.AnimalMass, Messages.TypicalAnimalMass),
        (Symbols.VolatileSolids, Messages.VolatileSolidsExcreted), (Symbols.Bo, Messages.MethaneCapacityOfManure),
        (Symbols.Excretion, Messages.NitrogenExcreted),
    ];

    /// <summary>An earlier table that has some of the activity data, once <see cref="Activity"/> has looked.</summary>
    public Caption? Repeated { get; private set; }

    /// <summary>Each gas carries its activity again, so a row that only repeats another is left out.</summary>
    public TableBlock? Activity()
    {
        var caption = new Caption(Messages.NidActivityCaption(section.Name));
        var series = new List<Row>();
        foreach (var row in Series(estimate => estimate.Activity,
            like => like.Sum(estimate => estimate.Activity.Value)))
        {
            var content = $"{row.Part.Name} {row.Pathway} {row.Unit} {string.Join(' ', row.Values)}";
            if (draft.ActivityShown.TryAdd(content, caption))
            {
                series.Add(row);
            }
            else if (draft.ActivityShown[content] != caption)
            {
                Repeated = draft.ActivityShown[content];
            }
        }

        var large = series.Where(row => row.Values.Max() >= LeastInThousands).Select(row => row.Unit).ToHashSet();
        return Table(caption, series, large, digits: 4);
    }

    public TableBlock? ImpliedFactors() => Table(new(Messages.NidImpliedCaption(section.Name)), Series(
            estimate => estimate.Activity is null ? null : estimate.ImpliedFactor,
            like => Mean(like, estimate => estimate.ImpliedFactor.Value)),
        [],
        digits: 3);

    /// <summary>Means by head, over the herds that have the figure.</summary>
    public TableBlock? Herds(int year)
    {
        double? MeanOf(NidCategory part, Symbol symbol) => part.Of(year)
            .Where(
                herd => herd.Activity is not null && herd.Figures.Count(symbol.Names) == 1 && herd.Pathway == default)
            .GroupBy(herd => herd.Gas).Select(herds => Mean([.. herds], herd => herd.Figures.First(symbol.Names).Value))
            .FirstOrDefault();

        var columns =
            Array.FindAll(HerdFigures, figure => section.Parts.Exists(part => MeanOf(part, figure.Symbol) is not null));
        List<Phrase[]> rows =
        [
            .. section.Parts.Where(part => columns.Any(figure => MeanOf(part, figure.Symbol) is not null))
            .Select(part =>
                (Phrase[])[part.Label,
                    .. columns.Select(figure => draft.Digits(MeanOf(part, figure.Symbol), digits: 3))]),
        ];
        // One figure alone is the factor that the next table gives.
        return columns.Length < 2 ? null : new TableBlock(new(Messages.NidHerdsCaption(section.Name, year)),
            [
                new(Messages.Category, 3),
                .. columns.Select(figure => Column.Number(
                    Phrase.Noted(figure.Title, Formulas.Unit(figure.Symbol.Unit, draft.Language)))),
            ],
            rows,
            Note: Messages.NidHerdsNote);
    }

    /// <summary>Each animal's nitrogen by the system that it goes to. The least used systems are added up.</summary>
    public TableBlock? ManureSystems(int year)
    {
        var animals = section.Parts
            .Select(part => (part.Label, Nitrogen: part.Of(year).Where(herd => herd.Pathway == default)
                .SelectMany(herd => herd.Figures).Where(Symbols.NitrogenInSystem.Names).ToList()))
            .Where(animal => animal.Nitrogen.Sum(figure => figure.Value) > 0).ToList();
        List<string[]> columns =
        [
            .. animals.SelectMany(animal => animal.Nitrogen).Where(figure => figure.Value > 0)
            .GroupBy(figure => figure.Of)
                .OrderByDescending(system => system.Sum(figure => figure.Value)).Index()
                .GroupBy(system => Math.Min(system.Index, MostSystems - 1), system => system.Item.Key)
                .Select(systems => systems.ToArray()),
        ];
        string Share(List<Figure> nitrogen, string[] systems) =>
            nitrogen.Where(figure => systems.Contains(figure.Of)).Sum(figure => figure.Value) is > 0 and var placed
                ? draft.Share(placed, nitrogen.Sum(figure => figure.Value)) : Draft.Nothing;

        return animals.Count == 0 ? null : new TableBlock(new(Messages.NidSystemsCaption(year)),
            [
                new(Messages.Category, 3),
                .. columns.Select(systems => Column.Number(
                    systems is [var only] ? (Phrase)draft.Words.Key(only) : Messages.NidOtherSystems)),
            ],
            [.. animals.Select(
                animal => (Phrase[])[animal.Label, .. columns.Select(systems => Share(animal.Nitrogen, systems))])]);
    }

    private static Phrase Thousands(string unit) => unit.Split(' ')[0] switch
    {
        "kg" => "t" + unit[2..],
        "t" => "k" + unit,
        _ => (Phrase)Messages.NidThousands(unit),
    };

    private static double? Mean(List<Estimate> estimates, Func<Estimate, double> figure) =>
        estimates.Sum(estimate => estimate.Activity.Value) is var weight and not 0
            ? estimates.Sum(estimate => figure(estimate) * estimate.Activity.Value) / weight : null;

    /// <summary>One for each part, gas, pathway and unit.</summary>
    private List<Row> Series(Func<Estimate, Figure?> figure, Func<List<Estimate>, double?> value) =>
    [
        .. from part in section.Parts
           from like in part.Estimates.Where(estimate => figure(estimate) is not null)
               .GroupBy(estimate => (estimate.Gas, estimate.Pathway, figure(estimate)!.Unit))
               .OrderBy(like => like.Key.Gas, StringComparer.Ordinal)
           let byYear = like.ToLookup(estimate => estimate.Year)
           let values =
               Array.ConvertAll(draft.ShownYears, year => byYear.Contains(year) ? value([.. byYear[year]]) : null)
           where values.Any(number => number is not null)
           select new Row(part, like.Key.Gas, like.Key.Pathway, like.Key.Unit, values),
    ];

    private TableBlock? Table(Caption caption, List<Row> series, HashSet<string> inThousands, int digits)
    {
        // Only what tells a row from its neighbours is added to its label.
        Phrase Label(Row row) => series.Count(other => other.Part == row.Part && other.Unit == row.Unit) == 1
            ? row.Part.Label
            : Phrase.Noted(row.Part.Label, row.Pathway == default
                ? Html.Wording.Gas(row.Gas)
                : NidCategory.Lowered(draft.Words.Key($"{row.Pathway}".ToLowerInvariant())));

        Phrase[] Cells(Row row)
        {
            var (unit, isLarge) = (Formulas.Unit(row.Unit, draft.Language), inThousands.Contains(row.Unit));
            return
            [
                Label(row),
                isLarge ? Thousands(unit) : unit,
                .. row.Values.Select(number => isLarge && number is { } amount
                    ? draft.Words.Number(amount / Thousand) : draft.Digits(number, digits)),
            ];
        }

        return series.Count == 0 ? null : new TableBlock(
            caption,
            [new(Messages.Category, 5), new(Messages.NidUnit, 2.8), .. new SeriesTables(draft).YearColumns],
            [.. series.OrderBy(row => series.FindIndex(first => first.Unit == row.Unit)).Select(Cells)]);
    }

    private sealed record Row(NidCategory Part, string Gas, Pathway Pathway, string Unit, double?[] Values);
}
