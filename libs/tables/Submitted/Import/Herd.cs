namespace Mizan.Tables.Submitted;

/// <summary>A herd, with the row that gives its factors in each of the three tables of animals.</summary>
internal sealed class Herd(Line own)
{
    public const string Enteric = "enteric";
    public const string Methane = "manure_methane";
    public const string Nitrogen = "manure_nitrogen";

    private const double SameHead = 0.001;

    private readonly Dictionary<string, Line> rows = [];
    private readonly HashSet<string> countedElsewhere = [];

    /// <summary>The three tables, each with the row and the gas that it reports.</summary>
    public static (string Table, string Code, string Gas)[] Tables { get; } =
        [(Enteric, "3.A", Gases.Methane), (Methane, "3.B", Gases.Methane), (Nitrogen, "3.B", Gases.NitrousOxide)];

    public string Animal => own.Animal;

    public string Label => own.Name;

    /// <summary>Its label, unless it is the only herd of its animal and the label says no more.</summary>
    public string Name { get; private set; } = "";

    public string Source => Sources.Path(Animal, Name);

    /// <summary>In thousands. Where its own cell has no number, that of another table serves.</summary>
    public Entry Head => own["head"].Number is not null ? own["head"]
        : rows.Values.Select(row => row["head"]).Where(head => !head.IsEmpty)
            .OrderBy(head => head.Number is null).FirstOrDefault(own["head"]);

    private bool HasPlainLabel => own.Label.IsOther || Species.IsStandard(Animal, Label);

    /// <summary>Empty if that table has no row for it.</summary>
    public Line this[string table] => rows.GetValueOrDefault(table, Line.None);

    /// <summary>The three tables may divide an animal differently. The finest division gives the herds.</summary>
    public static List<Herd> AllOf(Submission submission)
    {
        var herds = new List<Herd>();
        var leaves = Tables.SelectMany(one => submission.Leaves(one.Table).Select(line => (one.Table, Line: line)));
        foreach (var family in leaves.GroupBy(leaf => Species.FamilyOf(leaf.Line.Animal)))
        {
            var tables = family.GroupBy(leaf => leaf.Table, leaf => leaf.Line)
                .OrderByDescending(table => table.Count(line => line.HasNumber)).ToList();
            var own = new List<Herd>();
            tables.ForEach(table => Join(own, table.Key, [.. table]));
            foreach (var table in tables.Where(table => table.Any(line => line["emission"].Number is not null)))
            {
                own.FindAll(herd => !herd.rows.ContainsKey(table.Key))
                    .ForEach(herd => herd.countedElsewhere.Add(table.Key));
            }

            herds.AddRange(own);
        }

        foreach (var like in herds.GroupBy(herd => herd.Animal))
        {
            var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            foreach (var herd in like.Where(herd => like.Count() > 1 || !herd.HasPlainLabel))
            {
                var label = herd.Label.Length > 0 ? herd.Label.Replace('/', '-') : herd.Animal;
                herd.Name = Enumerable.Range(1, herds.Count).Select(count => count == 1 ? label : $"{label} {count}")
                    .First(taken.Add);
            }
        }

        return herds;
    }

    /// <summary>Whether that table has its animal, but in rows that cannot be matched with it.</summary>
    public bool IsCountedElsewhere(string table) => countedElsewhere.Contains(table);

    private static void Join(List<Herd> herds, string table, List<Line> lines)
    {
        var open = herds.ToList();
        void Match(Func<Herd, Line, bool> fits)
        {
            foreach (var line in lines.ToList())
            {
                if (open.Find(herd => fits(herd, line)) is { } herd)
                {
                    herd.rows[table] = line;
                    open.Remove(herd);
                    lines.Remove(line);
                }
            }
        }

        static bool SameName(Herd herd, Line line) => Names.Fold(herd.Label) == Names.Fold(line.Name);
        static bool SameCount(double? head, Line line) =>
            head > 0 && Entry.Gap(head.Value, line["head"].Number ?? 0) < SameHead;
        bool ServesAll(Line line) => open.Count > 1 && SameCount(Entry.Sum(open.Select(herd => herd.Head)), line);

        Match((herd, line) => SameName(herd, line) && SameCount(herd.Head.Number, line));
        Match((herd, line) => SameName(herd, line) && !ServesAll(line));
        Match((herd, line) => SameCount(herd.Head.Number, line));
        if (lines.FindAll(line => line.HasNumber) is [var whole]
            && (ServesAll(whole) || (open.Count == 1 && Replaces(whole, open[0]))))
        {
            open.ForEach(herd => herd.rows[table] = whole);
            lines.Remove(whole);
        }

        // A row of keys alone adds nothing to an animal that has herds.
        var isFirst = herds.Count == 0;
        herds.AddRange(lines.Where(line => isFirst || line.HasNumber)
            .Select(line => new Herd(line) { rows = { [table] = line } }));
    }

    private static bool Replaces(Line line, Herd herd) => line.Animal == herd.Animal && line.Animal != Species.Unplaced;
}
