namespace Mizan.Tables.Submitted;

/// <summary>Makes Tables 3.A and 3.B(a) into rows of <c>livestock</c>, with the Party's factors per head.</summary>
internal sealed class HerdRows(YearImport import, Herd herd)
{
    public const double Thousand = 1000;

    private readonly List<Entry> cited = [herd.Head];
    private readonly List<Message> notes = [];

    public Herd Herd => herd;

    public YearImport Import => import;

    public LivestockRow Row { get; } = YearImport.With(
        new LivestockRow { Year = import.Year, Animal = herd.Animal, Name = herd.Name }, Columns.Head,
        herd.Head, Thousand);

    /// <summary>The factor of a row: as stated, or else its emission for each head, in kg.</summary>
    public static double? PerHead(Line line) => line["factor"].Number
        ?? (line["head"].Number > 0 ? line["emission"].Number / line["head"].Number * Thousand : null);

    /// <summary>Whether a row says that the herd has no such emission.</summary>
    public static bool IsNil(Line line) => line["emission"].IsNil || (line["emission"].IsEmpty && line["factor"].IsNil);

    public static List<HerdRows> Add(YearImport import)
    {
        var herds = Herd.AllOf(import.Submission).ConvertAll(herd => new HerdRows(import, herd));
        herds.ForEach(herd => herd.Add());
        return herds;
    }

    public void Set(Parameter factor, double value, params Entry[] cells)
    {
        Row.Factors[factor] = YearImport.Tidy(value);
        cited.AddRange(cells);
        Sign();
    }

    public void Note(Message note)
    {
        notes.Add(note);
        Sign();
    }

    /// <summary>Takes the Party's emission as it stands, where the row gives nothing to compute it from.</summary>
    private void Copy(string table, string gas)
    {
        var isEnteric = table == Herd.Enteric;
        import.Copy(isEnteric ? "3.A" : "3.B", gas, herd[table]["emission"], herd.Source,
            Species.CategoryOf(herd.Animal, isEnteric));
    }

    private void Add()
    {
        import.Inventory.Livestock.Add(Row);
        if (herd.Animal == Species.Unplaced && herd.Head.Number > 0)
        {
            import.Warn(Messages.SubmissionAnimalUnplaced(herd.Label, herd.Head.Address));
        }
        else if (import.Submission.Groups(Herd.Enteric).Take(1).Contains(herd[Herd.Enteric]) && herd.Head.Number > 0)
        {
            import.Warn(Messages.SubmissionCattleUndivided(herd.Head.Address));
        }

        foreach (var (table, code, gas) in Herd.Tables)
        {
            var emission = herd[table]["emission"];
            foreach (var cell in (Entry[])[emission, herd[table]["head"]])
            {
                import.Explain(cell, Species.CategoryOf(herd.Animal, table == Herd.Enteric), gas, herd.Source);
            }

            if (herd.Head.Number is null && emission.Number is not null)
            {
                import.Assume(Messages.SubmissionEmissionCopied(emission.Address));
                Copy(table, gas);
            }
            else if (herd.Head.Number is null && emission.IsHidden)
            {
                import.Lacks(code, gas, emission, herd.Label);
            }
        }

        if (herd.Head.Number is not null)
        {
            AddEnteric();
            AddFactor(Herd.Methane, Factors.ManureCh4Ef, "3.B");
        }

        Sign();
    }

    private void AddEnteric()
    {
        var line = herd[Herd.Enteric];
        var (factor, energy, ym) = (PerHead(line), line["gross_energy"].Number ?? 0, line["ym"].Number ?? 0);
        if (factor is null)
        {
            // A factor cannot be a notation key. Where no default would take its place, the key stands as the result.
            if (line["emission"].Keys.Length > 0 && !HasDefault(Factors.EntericEf))
            {
                Copy(Herd.Enteric, Gases.Methane);
                return;
            }
        }
        else if (import.LeavesDefault(
            Factors.EntericEf, herd.Source, factor, import.Default(Factors.EntericEf, (Selectors.Animal, herd.Animal))))
        {
            cited.Add(line["factor"]);
            Note(Messages.NoteIsDefault(Factors.EntericEf));
            return;
        }
        else if (import.Always($"energy {herd.Source}", ServesAtTier2(energy, ym, factor.Value)))
        {
            Row.GrossEnergyMjDay = YearImport.Tidy(energy);
            Set(Factors.Ym, ym, line["gross_energy"], line["ym"]);
            return;
        }

        AddFactor(Herd.Enteric, Factors.EntericEf, "3.A");
    }

    // With gross energy, a missing factor of manure would be worked out at Tier 2, from inputs that are missing too.
    private bool ServesAtTier2(double energy, double ym, double factor) =>
        factor > 0 && Entry.Gap(Identities.Enteric(energy, ym), factor) < YearImport.Rounding
        && Factors.Ym.Range.Holds(ym)
        && PerHead(herd[Herd.Methane]) is not null && ManureRows.SystemsOf(herd[Herd.Nitrogen]).Count > 0;

    private void AddFactor(string table, Parameter factor, string code)
    {
        var line = herd[table];
        if (PerHead(line) is { } value)
        {
            Set(factor, value, line["factor"].Number is null ? line["emission"] : line["factor"]);
        }
        else if (IsNil(line))
        {
            Set(factor, 0, line["emission"]);
            Note(Messages.NoteNil(factor, line["emission"].Notation));
        }
        else if (herd.IsCountedElsewhere(table))
        {
            Set(factor, 0);
            Note(Messages.NoteNil(factor, "IE"));
            import.Warn(Messages.SubmissionHerdUnmatched(herd.Label, herd.Head.Address, factor));
        }
        else if (HasDefault(factor) || line["emission"].Number is not null)
        {
            import.Lacks(code, Gases.Methane, line["factor"], herd.Label);
        }
    }

    private bool HasDefault(Parameter factor) => Edition.All.SelectMany(edition => edition.Tabled(factor))
        .Any(entry => entry.Selectors.Any(own => own.Selector == Selectors.Animal && own.Keys.Any(
            key => key == herd.Animal || key.EndsWith("_" + herd.Animal, StringComparison.Ordinal))));

    private void Sign() =>
        (Row.Reference, Row.Note) = (YearImport.Cite(cited), string.Join(' ', notes.Select(import.Say)));
}
