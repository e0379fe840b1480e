namespace Mizan.Tables.Submitted;

/// <summary>Makes Table 3.B(b) into excretion rates, rows of <c>manure</c>, and the factors of storage.</summary>
internal sealed class ManureRows(YearImport import)
{
    public const string Pasture = "pasture";
    public const string Burned = "burned_for_fuel";

    // The factors by system are means over all animals. A herd whose own N2O is further off than this gets its own.
    private const double FitsMeans = 0.001;

    // A total that is this many times its rate's is taken for a slip in one of the two.
    private const double Slip = 2;

    private readonly Line means = import.Submission.Find(Herd.Nitrogen, "system_factor");
    private readonly HashSet<string> meansUsed = [];
    private bool lacksSystems;

    /// <summary>The kg of N that the herds put into each system.</summary>
    public List<(string Animal, string System, double Kg)> Flows { get; } = [];

    /// <summary>The part of <see cref="Flows"/> from herds with no head count, which Mizan cannot follow.</summary>
    public List<(Herd Herd, string System, Entry Cell, double Kg)> Uncounted { get; } = [];

    /// <summary>Whether there are herds, and the table gives the systems of none.</summary>
    public bool IsLeftToDefaults => lacksSystems && Flows.Count == 0;

    /// <summary>
    /// Whether the Party counts nitrogen that is not in the flows, so that no share of them can be told.
    /// </summary>
    public bool HidesNitrogen { get; private set; }

    public double ManagedKg => Flows.Where(flow => IsManaged(flow.System)).Sum(flow => flow.Kg);

    /// <summary>The share of the managed nitrogen that is volatilised or leached.</summary>
    public double LostPercent { get; private set; }

    /// <summary>
    /// The factors of indirect N2O that were set for all sources, which those of soils must then override.
    /// </summary>
    public Dictionary<Parameter, double?> IndirectFactors { get; } = [];

    public static bool IsManaged(string system) => system is not (Pasture or Burned);

    /// <summary>
    /// The systems that a row puts nitrogen into. One whose cell hides its number has the rest of the total; if that
    /// cannot be told, there are none.
    /// </summary>
    public static List<(string Key, Entry Cell, double Kg)> SystemsOf(Line line)
    {
        var cells = Selectors.ManureSystem.Keys.Select(key => (Key: key, Cell: line[key])).ToList();
        var rest = line["excreted"].Number - cells.Sum(one => one.Cell.Number);
        var isKnown = cells.Count(one => one.Cell.IsHidden) is var hidden
            && (hidden == 0 || (hidden == 1 && rest >= 0));
        return
        [
            .. from one in cells
            let kg = one.Cell.IsHidden ? rest : one.Cell.Number
            where isKnown && kg > 0
            select (one.Key, one.Cell.IsHidden ? line["excreted"] : one.Cell, kg.Value),
        ];
    }

    public void Add(List<HerdRows> herds)
    {
        herds.FindAll(herd => herd.Herd.Head.Number > 0).ForEach(AddHerd);
        Uncounted.AddRange(
            from rows in herds
            where rows.Herd.Head.Number is null
            from system in SystemsOf(rows.Herd[Herd.Nitrogen])
            select (rows.Herd, system.Key, system.Cell, system.Kg));
        Flows.AddRange(Uncounted.Select(flow => (flow.Herd.Animal, flow.System, flow.Kg)));
        foreach (var system in Selectors.ManureSystem.Keys.Where(meansUsed.Contains))
        {
            import.AddFactor(Factors.Ef3, MeanFactor(system)!.Value, means[system].Address,
                Selectors.ManureSystem, system);
        }

        AddLoss("volatilised", Factors.FracGasMs, Factors.Ef4);
        AddLoss("leached", Factors.FracLeachMs, Factors.Ef5);
    }

    private double? MeanFactor(string system) =>
        means[system].Number <= 1 ? means[system].Number : means[system].IsNil ? 0 : null;

    private void AddHerd(HerdRows rows)
    {
        var (herd, line) = (rows.Herd, rows.Herd[Herd.Nitrogen]);
        var systems = SystemsOf(line);
        var (total, head) = (systems.Sum(system => system.Kg),
            (line["head"].Number ?? herd.Head.Number!.Value) * HerdRows.Thousand);
        if (total == 0 || head == 0)
        {
            AddWithoutSystems(rows, line);
            return;
        }

        var managed = systems.FindAll(system => IsManaged(system.Key));
        var managedShare = managed.Sum(system => system.Kg) / total;
        var byMeans = managed.Sum(system => system.Kg * (MeanFactor(system.Key) ?? 0)) / total;
        var emitted = (HerdRows.PerHead(line) ?? (HerdRows.IsNil(line) ? 0 : null)) / Units.N2OPerN;
        var rate = SetExcretion(rows, line, total / head, emitted / byMeans);
        foreach (var (key, cell, kg) in systems)
        {
            import.Inventory.Manure.Add(new ManureRow
            {
                Year = import.Year,
                Animal = herd.Animal,
                Name = herd.Name,
                ManureSystem = key,
                SharePercent = YearImport.Tidy(kg / total * 100),
                Reference = cell.Address,
            });
            Flows.Add((herd.Animal, key, herd.Head.Number!.Value * HerdRows.Thousand * rate * kg / total));
        }

        var hasMeans = managed.TrueForAll(system => MeanFactor(system.Key) is not null);
        if (emitted is { } own && (!hasMeans || Entry.Gap(own / rate, byMeans) > FitsMeans)
            && own / rate / managedShare <= 1)
        {
            rows.Set(Factors.Ef3, SignificantDigits.Round(own / rate / managedShare, 8), line["factor"]);
            rows.Note(Messages.NoteOwnEf3);
            import.WorkedBack.Add("3.B");
            return;
        }

        meansUsed.UnionWith(managed.Select(system => system.Key).Where(key => MeanFactor(key) is not null));
        if (emitted is null && managed.Count > 0)
        {
            import.Lacks("3.B", Gases.NitrousOxide, line["factor"], herd.Label);
        }
        else if (emitted > rate * managedShare)
        {
            import.Causes.Add(
                ("3.B", Gases.NitrousOxide, Messages.CauseNoManagedNitrogen(line["emission"].Address, herd.Label)));
        }
    }

    /// <summary>
    /// The nitrogen in the systems is what the Party's other figures rest on, so it gives the rate. But where the
    /// stated rate is far from it and fits the herd's N2O better, the stated one serves.
    /// </summary>
    /// <param name="fitting">The rate that would give the herd's N2O by the mean factors.</param>
    private double SetExcretion(HerdRows rows, Line line, double bySystems, double? fitting)
    {
        static double Apart(double a, double? b) => Math.Abs(Math.Log(a / b ?? double.NaN));
        var stated = line["excretion"].Number ?? 0;
        var gap = Entry.Gap(stated, bySystems);
        var keepsStated = gap < YearImport.Rounding
            || (Apart(stated, bySystems) > Math.Log(Slip) && Apart(stated, fitting) < Apart(bySystems, fitting));
        var rate = keepsStated ? stated : bySystems;
        rows.Set(Factors.NExcretionPerHead, rate, line[keepsStated ? "excretion" : "excreted"]);
        if (!keepsStated)
        {
            rows.Note(Messages.NoteRateFromSystems);
        }

        if (stated > 0 && gap > Disagreements.Tolerance)
        {
            var (given, implied) = (SignificantDigits.Round(stated, 4), SignificantDigits.Round(bySystems, 4));
            import.Warn(Messages.SubmissionTwoRates(rows.Herd.Label, line["excretion"].Address, given, implied,
                keepsStated ? given : implied));
        }

        return rate;
    }

    private void AddWithoutSystems(HerdRows rows, Line line)
    {
        var herd = rows.Herd;
        var isNil = HerdRows.IsNil(line) && (line["excreted"].IsNil || line["excreted"].Number == 0)
            && line["excretion"].Number is null or 0;
        if (isNil || herd.IsCountedElsewhere(Herd.Nitrogen))
        {
            // With no nitrogen the system does not matter, but a herd must have one.
            rows.Set(Factors.NExcretionPerHead, 0, line["excreted"]);
            rows.Note(Messages.NoteNil(Factors.NExcretionPerHead, isNil ? line["emission"].Notation : "IE"));
            import.Inventory.Manure.Add(new ManureRow
            {
                Year = import.Year,
                Animal = herd.Animal,
                Name = herd.Name,
                ManureSystem = Pasture,
                SharePercent = 100,
                Reference = rows.Row.Reference,
            });
            return;
        }

        if (line["excretion"].Number is { } rate)
        {
            rows.Set(Factors.NExcretionPerHead, rate, line["excretion"]);
        }

        var why = Messages.SubmissionNoSystems(herd.Label, herd.Head.Address);
        lacksSystems = true;
        HidesNitrogen |= line["excreted"].Number > 0 || line["excreted"].IsHidden;
        import.Warn(why);
        import.Causes.AddRange(((string[])["3.B", "3.B.5", "3.D.1.b", "3.D.1.c", "3.D.2.a", "3.D.2.b"])
            .Select(code => (code, Gases.NitrousOxide, why)));
    }

    /// <summary>
    /// The table gives the nitrogen lost by a path for all herds together, so one fraction serves them all.
    /// </summary>
    private void AddLoss(string path, Parameter fraction, Parameter factor)
    {
        var line = import.Submission.Find(Herd.Nitrogen, "3.B.5");
        var (lost, implied, emission) = (line[path], line[path + "_factor"], line[path + "_emission"]);
        var percent = HidesNitrogen ? null : 100 * lost.Number / ManagedKg;
        var value = implied.Number * import.Submission.IndirectFactorScale;
        var (share, stated) = (percent ?? double.NaN, value ?? double.NaN);
        var isComputable = fraction.Range.Holds(share) && factor.Range.Holds(stated);
        var isCopied = !import.Always($"fraction {fraction}", isComputable || !(emission.Number > 0));
        if (isComputable && !isCopied)
        {
            import.AddFactor(fraction, share, import.Say(Messages.WorkedBackFrom(lost.Address)));
            import.WorkedBack.Add("3.B.5");
            LostPercent += share;
            if (!import.LeavesDefault(factor, "", stated, import.Default(factor)))
            {
                import.AddFactor(factor, stated, implied.Address);
                IndirectFactors[factor] = stated;
            }

            foreach (var herd in Uncounted.Where(flow => IsManaged(flow.System)).GroupBy(flow => flow.Herd))
            {
                var kilotonnes = herd.Sum(flow => flow.Kg) * share / 100 * stated * Identities.KtN2OPerKgN;
                var cell = new Entry(YearImport.Cite([.. herd.Select(flow => flow.Cell), lost, implied]), kilotonnes);
                import.Copy("3.B.5", Gases.NitrousOxide, cell, $"{herd.Key.Source}/{path}").Note =
                    import.Say(Messages.NoteNoHeadCount);
            }

            return;
        }

        if (isCopied && !emission.IsEmpty)
        {
            import.CopyUncomputed("3.B.5", Gases.NitrousOxide, emission, $"manure/{path}");
        }

        // Leaching is not estimated unless a fraction is given, but volatilisation has defaults.
        if (fraction == Factors.FracGasMs && (ManagedKg > 0 || lacksSystems))
        {
            if (emission.IsNil || emission.Number is not null)
            {
                import.AddFactor(fraction, 0, emission.Address);
            }
            else
            {
                import.Lacks("3.B.5", Gases.NitrousOxide, emission, fraction);
            }
        }
    }
}
