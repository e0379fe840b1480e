namespace Mizan.Tables.Submitted;

/// <summary>
/// Makes Table 3.D into rows of <c>nitrogen</c> and <c>organic_soils</c>, and their factors. The nitrogen of manure
/// and of grazing comes from the herds, so it is not entered again.
/// </summary>
internal sealed class SoilRows(YearImport import, ManureRows manure)
{
    public const string Table = "soils";

    private const string Synthetic = "synthetic";
    private const string Manure = "manure";
    private const string Organic = "3.D.1.b";
    private const string Gas = Gases.NitrousOxide;

    private readonly Submission submission = import.Submission;

    // The nitrogen that Mizan computes from, as the Party gives it.
    private readonly Dictionary<string, double> inputs = [];

    /// <summary>The sources of nitrogen, with their rows.</summary>
    public static (string Source, string Code)[] Inputs { get; } =
    [
        (Synthetic, "3.D.1.a"), (Manure, "3.D.1.b.i"), ("sewage_sludge", "3.D.1.b.ii"), ("other_organic", "3.D.1.b.iii"),
        (ManureRows.Pasture, "3.D.1.c"), ("crop_residues", "3.D.1.d"), ("mineralised", "3.D.1.e"),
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
        AddOrganicSoils();
        if (submission.Find(Table, "3.D.1.g")["emission"] is { IsEmpty: false } other)
        {
            import.Copy("3.D.1.g", Gas, other, "other");
        }

        AddVolatilised(submission.Find(Table, "3.D.2.a"));
        AddLeached(submission.Find(Table, "3.D.2.b"));
    }

    private static string RowOf(string code) => string.Join('.', code.Split('.').Take(4));

    private double? Kg(Line line) => line["activity"].Number * submission.KgPerSoilUnit;

    /// <summary>In kg N2O-N for each unit: as stated, or else by the emission. Null if it cannot serve as a factor.</summary>
    private static double? FactorOf(Line line, double? amount, Parameter factor) =>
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

        var fromHerds = source == Manure ? manure.ManagedKg : manure.Flows.Where(flow => flow.System == source).Sum(flow => flow.Kg);
        var factor = source == ManureRows.Pasture ? Factors.Ef3Prp : Factors.Ef1;
        var kg = Kg(line) is >= 0 and var given ? given : (double?)null;
        if (fromHerds > 0)
        {
            inputs[source] = kg ?? fromHerds;
            TakeFromHerds(source, RowOf(code), line, fromHerds);
        }
        else if (kg is null && line["emission"].Number is not null)
        {
            import.Assume(Messages.SubmissionEmissionCopied(line["emission"].Address));
            import.Copy(code, Gas, line["emission"], source);
            return;
        }
        else if (!line["activity"].IsEmpty || !line["emission"].IsEmpty)
        {
            var cell = line["activity"].IsEmpty || (kg is null && line["activity"].Number is not null) ? line["emission"] : line["activity"];
            var row = new NitrogenRow { Year = import.Year, Source = source, Reference = cell.Address };
            import.Inventory.Nitrogen.Add(YearImport.With(row, Columns.NT, cell, submission.KgPerSoilUnit / Units.KgPerTonne));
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
        var usual = source != ManureRows.Pasture ? import.Default(factor)
            : grazed.Sum(flow => flow.Kg * import.Default(factor, (Selectors.Animal, flow.Animal))) / grazed.Sum(flow => flow.Kg);
        if (value is null)
        {
            import.Lacks(code, Gas, line["factor"], source);
        }
        else if (!(Entry.Gap(value.Value, usual ?? 0) < YearImport.Rounding / 100))
        {
            import.AddFactor(factor, value.Value, YearImport.Cite(line["factor"]), Selectors.Source, source);
        }
    }

    private void TakeFromHerds(string source, string code, Line line, double fromHerds)
    {
        var (kg, cell) = (Kg(line), line["activity"]);
        var burned = manure.Flows.Where(flow => flow.System == ManureRows.Burned).Sum(flow => flow.Kg);
        var reaches = fromHerds;
        if (source == Manure && 100 * (1 - (kg / fromHerds)) is { } lost)
        {
            // The tables give no losses but those that make N2O. Nitrogen that the herds do not explain is not added.
            lost = Factors.FracLossMs.Range.Holds(lost) ? lost : 0;
            import.AddFactor(Factors.FracLossMs, lost, import.Say(Messages.WorkedBackFrom(cell.Address)));
            import.WorkedBack.Add(code);
            reaches *= 1 - (lost / 100);
            if (lost < manure.LostPercent)
            {
                import.Warn(Messages.SubmissionLossesExceed(cell.Address, Math.Round(lost, 1), Math.Round(manure.LostPercent, 1)));
            }
        }
        else if (source != Manure && burned > 0)
        {
            // By the 2006 Guidelines the urine of animals whose dung is burned stays on the field. Not all Parties count it.
            reaches += burned * (1 - import.Default(Factors.FracNInDung) ?? 0);
            if (Math.Abs(fromHerds - kg ?? 0) < Math.Abs(reaches - kg ?? 0))
            {
                import.AddFactor(Factors.FracNInDung, 1, import.Say(Messages.WorkedBackFrom(cell.Address)));
                reaches = fromHerds;
            }
        }

        if (Entry.Gap(reaches, kg ?? 0) > YearImport.Rounding)
        {
            var why = kg is { } stated
                ? Messages.CauseHerdsNitrogen(cell.Address, source, Math.Round(stated / Units.KgPerTonne, 1), Math.Round(reaches / Units.KgPerTonne, 1))
                : Messages.CauseHerdsNitrogenAlone(cell.Address, source);
            import.Causes.AddRange(((string[])[code, "3.D.2.a", "3.D.2.b"]).Select(row => (row, Gas, why)));
        }
    }

    /// <summary>
    /// A row of cropland gives CO2 too. So only the area of cropland remaining cropland is entered as such, with its
    /// carbon factor, and <see cref="OtherSources"/> takes its CO2 out of the Party's figure.
    /// </summary>
    private void AddOrganicSoils()
    {
        var line = submission.Find(Table, "3.D.1.f");
        var (area, factor) = (line["activity"], FactorOf(line, line["activity"].Number, Factors.Ef2));
        if (!(area.Number >= 0 && factor is not null) && line["emission"].Number is not null)
        {
            import.Assume(Messages.SubmissionEmissionCopied(line["emission"].Address));
            import.Copy("3.D.1.f", Gas, line["emission"]);
            return;
        }

        var cropland = submission.Find("cropland", "4.B.1");
        var (cropped, carbon) = (cropland["organic_area"], cropland["organic_soil"]);
        var rest = area.Number - (cropped.Number * HerdRows.Thousand);
        var isSplit = cropped.Number > 0 && carbon.Number < 0 && rest >= -area.Number * YearImport.Rounding
            && OtherSources.TakeOutOfCropland(import, carbon);
        if (isSplit)
        {
            var row = OrganicSoil("cropland", cropped, HerdRows.Thousand, factor, line["factor"], carbon);
            row.Factors[Factors.OrganicSoilCarbonEf] = YearImport.Tidy(-carbon.Number!.Value / cropped.Number!.Value);
        }

        if (!area.IsEmpty && !(isSplit && rest < area.Number * YearImport.Rounding))
        {
            var row = OrganicSoil("grassland", isSplit ? area with { Number = rest } : area, 1, factor, line["factor"]);
            row.Note = area.Number > 0 ? import.Say(Messages.NoteOtherOrganicSoil) : "";
            import.Explain(area, "3.C.4", Gas, "organic_soil");
        }
    }

    private OrganicSoilRow OrganicSoil(string use, Entry area, double scale, double? factor, params Entry[] cited)
    {
        var row = new OrganicSoilRow { Year = import.Year, LandUse = use, Reference = YearImport.Cite([area, .. cited]) };
        if (factor is { } value && area.Number is not null)
        {
            row.Factors[Factors.Ef2] = YearImport.Tidy(value);
        }

        import.Inventory.OrganicSoils.Add(YearImport.With(row, Columns.AreaHa, area, scale));
        return row;
    }

    /// <summary>The fractions that the Party states serve. That of the other organic N follows from the N volatilised.</summary>
    private void AddVolatilised(Line line)
    {
        var exposed = inputs.Where(input => input.Key is not ("crop_residues" or "mineralised") && input.Value > 0).ToDictionary();
        if (Lost(line, "3.D.2.a", Factors.Ef4, exposed.Values.Sum(), Pathway.Volatilised) is not { } kg)
        {
            return;
        }

        var stated = new[] { (Source: Synthetic, Name: "fracgasf"), (Source: ManureRows.Pasture, Name: "fracgasprp") }
            .Select(own => (own.Source, Cell: submission.Fractions.GetValueOrDefault(own.Name, Entry.None)))
            .Where(own => exposed.ContainsKey(own.Source) && own.Cell.Number <= 1).ToList();
        var rest = (kg - stated.Sum(own => exposed[own.Source] * own.Cell.Number!.Value))
            / (exposed.Values.Sum() - stated.Sum(own => exposed[own.Source]));
        if (!(rest is >= 0 and <= 1) || stated.Count == exposed.Count)
        {
            (stated, rest) = ([], kg / exposed.Values.Sum());
        }

        foreach (var (source, cell) in stated)
        {
            AddFraction(source == Synthetic ? Factors.FracGasf : Factors.FracGasm, cell.Number!.Value, cell, line, source);
        }

        if (exposed.ContainsKey(Synthetic) && !stated.Exists(own => own.Source == Synthetic))
        {
            AddFraction(Factors.FracGasf, rest, Entry.None, line);
        }

        if (exposed.Keys.Except(stated.Select(own => own.Source)).Any(source => source != Synthetic))
        {
            AddFraction(Factors.FracGasm, rest, submission.Fractions.GetValueOrDefault("fracgasm", Entry.None), line);
        }
    }

    private void AddLeached(Line line)
    {
        if (Lost(line, "3.D.2.b", Factors.Ef5, inputs.Values.Sum(), Pathway.Leached) is { } kg)
        {
            var stated = submission.Fractions.GetValueOrDefault("fracleachh", Entry.None);
            AddFraction(Factors.FracLeach, kg / inputs.Values.Sum(), stated, line);
        }
    }

    /// <summary>Sets the factor of a path, and gives the kg of N that Mizan is to lose by it; null to leave it to the defaults.</summary>
    private double? Lost(Line line, string code, Parameter factor, double exposed, Pathway path)
    {
        var kg = Kg(line);
        if (kg >= 0 && kg <= exposed && exposed > 0 && FactorOf(line, kg, factor) is { } value)
        {
            if (manure.IndirectFactors.TryGetValue(factor, out var ofManure) ? Entry.Gap(value, ofManure) > YearImport.Rounding / 100 : !import.IsDefault(value, factor))
            {
                import.AddFactor(factor, value, line["factor"].Address, Selectors.Source, string.Join(' ', Inputs.Select(input => input.Source)));
            }

            return kg;
        }

        if (line["emission"].Number > 0)
        {
            import.Assume(Messages.SubmissionEmissionCopied(line["emission"].Address));
            import.Copy(code, Gas, line["emission"], SourcePath.Of("soils", "").By(path).Text);
        }
        else if (line["emission"].Number is null && !line["emission"].IsNil)
        {
            import.Lacks(code, Gas, line["emission"], line.Name);
            return null;
        }

        return exposed > 0 ? 0 : null;
    }

    private void AddFraction(Parameter fraction, double value, Entry stated, Line line, string? source = null)
    {
        var isStated = Entry.Gap(value, stated.Number ?? -1) < YearImport.Rounding;
        value = isStated ? stated.Number!.Value : value;
        if (!isStated)
        {
            import.WorkedBack.Add(line.Code);
        }

        // A fraction for one source stands beside one for all, so it is written even where it is the default.
        var selects = source is not (null or Synthetic);
        if (selects || !import.IsDefault(value, fraction))
        {
            var reference = isStated ? stated.Address : import.Say(Messages.WorkedBackFrom(line["activity"].Address));
            import.AddFactor(fraction, value, reference, selects ? Selectors.Source : null, source ?? "");
        }
    }
}
