namespace Mizan.Tables.Submitted;

/// <summary>
/// Makes Table 3.D into rows of <c>nitrogen</c> and their factors. The nitrogen of manure and of grazing comes from
/// the herds, so it is not entered again.
/// </summary>
internal sealed class SoilRows(YearImport import, ManureRows manure)
{
    public const string Table = "soils";
    public const string Synthetic = "synthetic";

    private const string Manure = "manure";
    private const string Organic = "3.D.1.b";
    private const string Gas = Gases.NitrousOxide;

    private readonly Submission submission = import.Submission;

    // The nitrogen that Mizan computes from, as the Party gives it.
    private readonly Dictionary<string, double> inputs = [];
    private bool hidesNitrogen;

    /// <summary>The sources of nitrogen, with their rows.</summary>
    public static (string Source, string Code)[] Inputs { get; } =
    [
        (Synthetic, "3.D.1.a"), (Manure, "3.D.1.b.i"), ("sewage_sludge", "3.D.1.b.ii"),
        ("other_organic", "3.D.1.b.iii"), (ManureRows.Pasture, "3.D.1.c"), ("crop_residues", "3.D.1.d"),
        ("mineralised", "3.D.1.e"),
    ];

    /// <summary>Whether organic fertilisers have a figure, and none of their three rows has.</summary>
    public static bool IsOrganicUndivided(Submission submission) => submission.Find(Table, Organic).HasNumber
        && !submission[Table].Exists(line => Categories.Parent(line.Code) == Organic && line.HasNumber);

    public void Add()
    {
        if (submission[Table].Count == 0)
        {
            return;
        }

        Array.ForEach(Inputs, input => AddInput(input.Source, input.Code));
        new OrganicSoilRows(import).Add();
        if (submission.Find(Table, "3.D.1.g")["emission"] is { IsEmpty: false } other)
        {
            import.Copy("3.D.1.g", Gas, other, "other");
        }

        new SoilLosses(import, manure, inputs, hidesNitrogen).Add();
    }

    private static string RowOf(string code) => string.Join('.', code.Split('.').Take(4));

    private double? Kg(Line line) => line["activity"].Number * submission.KgPerSoilUnit;

    /// <summary>
    /// In kg N2O-N for each unit: as stated, or else by the emission. Null if it cannot serve as a factor.
    /// </summary>
    public static double? FactorOf(Line line, double? amount, Parameter factor) =>
        (line["factor"].Number ?? (HerdRows.IsNil(line) ? 0 : line["emission"].Number * 1e6 / Units.N2OPerN / amount))
            is { } value && factor.Range.Holds(value) ? value : null;

    private void AddInput(string source, string code)
    {
        var line = submission.Find(Table, code);
        if (source == Manure && IsOrganicUndivided(submission))
        {
            line = submission.Find(Table, Organic);
            import.Assume(Messages.SubmissionOrganicUndivided(line["activity"].Address));
        }

        var fromHerds = source == Manure
            ? manure.ManagedKg : manure.Flows.Where(flow => flow.System == source).Sum(flow => flow.Kg);
        var factor = source == ManureRows.Pasture ? Factors.Ef3Prp : Factors.Ef1;
        var kg = Kg(line) is >= 0 and var given ? given : (double?)null;
        if (fromHerds > 0)
        {
            inputs[source] = kg ?? fromHerds;
            TakeFromHerds(source, RowOf(code), line, fromHerds);
        }
        else if (source is Manure or ManureRows.Pasture && manure.IsLeftToDefaults)
        {
            // The herds give this nitrogen by the default systems, so the Party's would count it twice.
            inputs[source] = kg ?? 0;
        }
        else if (kg is null && line["emission"].Number is not null)
        {
            import.CopyUncomputed(code, Gas, line["emission"], source);
            hidesNitrogen = true;
            return;
        }
        else if (!line["activity"].IsEmpty || !line["emission"].IsEmpty)
        {
            var cell = line["activity"].IsEmpty || (kg is null && line["activity"].Number is not null)
                ? line["emission"] : line["activity"];
            var row = new NitrogenRow { Year = import.Year, Source = source, Reference = cell.Address };
            import.Inventory.Nitrogen.Add(
                YearImport.With(row, Columns.NT, cell, submission.KgPerSoilUnit / Units.KgPerTonne));
            import.Explain(cell, "3.C.4", Gas, source);
            import.Explain(line["emission"], "3.C.4", Gas, source);
            inputs[source] = kg ?? 0;
        }

        if (inputs.GetValueOrDefault(source) > 0)
        {
            AddDirectFactor(source, RowOf(code), line, factor, FactorOf(line, kg ?? fromHerds, factor));
        }
    }

    private void AddDirectFactor(string source, string code, Line line, Parameter factor, double? value)
    {
        var grazed = manure.Flows.FindAll(flow => flow.System == source);
        var byAnimal = grazed.Sum(flow => flow.Kg * import.Default(factor, (Selectors.Animal, flow.Animal)));
        var usual = source == ManureRows.Pasture ? byAnimal / grazed.Sum(flow => flow.Kg) : import.Default(factor);
        if (value is null)
        {
            import.Lacks(code, Gas, line["factor"], source);
        }
        else if (!import.LeavesDefault(factor, source, value, usual))
        {
            import.AddFactor(factor, value.Value, YearImport.Cite(line["factor"]), Selectors.Source, source);
        }
    }

    private void TakeFromHerds(string source, string code, Line line, double fromHerds)
    {
        var (kg, cell) = (Kg(line), line["activity"]);
        var burned = manure.Flows.Where(flow => flow.System == ManureRows.Burned).Sum(flow => flow.Kg);
        var reaches = fromHerds;
        if (source == Manure && !manure.HidesNitrogen && 100 * (1 - (kg / fromHerds)) is { } lost)
        {
            // The tables give no losses but those that make N2O. Nitrogen that the herds do not explain is not added.
            lost = Factors.FracLossMs.Range.Holds(lost) ? lost : 0;
            import.AddFactor(Factors.FracLossMs, lost, import.Say(Messages.WorkedBackFrom(cell.Address)));
            import.WorkedBack.Add(code);
            reaches *= 1 - (lost / 100);
            if (lost > 0 && lost < manure.LostPercent)
            {
                import.Warn(Messages.SubmissionLossesExceed(cell.Address, Math.Round(lost, 1),
                    Math.Round(manure.LostPercent, 1)));
            }
        }
        else if (source != Manure && burned > 0)
        {
            // By the 2006 Guidelines the urine of animals whose dung is burned stays on the field. Not all Parties
            // count it.
            reaches += burned * (1 - import.Default(Factors.FracNInDung) ?? 0);
            if (Math.Abs(fromHerds - kg ?? 0) < Math.Abs(reaches - kg ?? 0))
            {
                import.AddFactor(Factors.FracNInDung, 1, import.Say(Messages.WorkedBackFrom(cell.Address)));
                reaches = fromHerds;
            }
        }

        AddUncounted(source, source == Manure ? reaches / fromHerds : 1);
        if (Entry.Gap(reaches, kg ?? 0) > YearImport.Rounding)
        {
            var why = kg is { } stated
                ? Messages.CauseHerdsNitrogen(cell.Address, source, Math.Round(stated / Units.KgPerTonne, 1),
                    Math.Round(reaches / Units.KgPerTonne, 1))
                : Messages.CauseHerdsNitrogenAlone(cell.Address, source);
            import.Causes.AddRange(((string[])[code, "3.D.2.a", "3.D.2.b"]).Select(row => (row, Gas, why)));
        }
    }

    /// <summary>
    /// The nitrogen of a herd with no head count cannot come from <c>livestock</c>, so it is entered here.
    /// </summary>
    /// <param name="kept">The share of it that reaches the soil.</param>
    private void AddUncounted(string source, double kept) => import.Inventory.Nitrogen.AddRange(
        from flow in manure.Uncounted
        where source == Manure ? ManureRows.IsManaged(flow.System) : flow.System == source
        group flow by flow.Herd into herd
        select new NitrogenRow
        {
            Year = import.Year,
            Source = source,
            Name = herd.Key.Source.Replace('/', ' '),
            Animal = source == Manure ? "" : herd.Key.Animal,
            NT = YearImport.Tidy(herd.Sum(flow => flow.Kg) * kept / Units.KgPerTonne),
            Note = import.Say(Messages.NoteNoHeadCount),
            Reference = YearImport.Cite(herd.Select(flow => flow.Cell)),
        });
}
