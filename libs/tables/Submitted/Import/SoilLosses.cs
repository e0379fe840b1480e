namespace Mizan.Tables.Submitted;

/// <summary>Makes the nitrogen that Table 3.D loses to air and water into fractions of its inputs.</summary>
/// <param name="inputs">The kg of N from each source that Mizan computes, as the Party gives it.</param>
/// <param name="hidesNitrogen">Whether an input is unknown, so that no fraction of them can be told.</param>
internal sealed class SoilLosses(
    YearImport import, ManureRows manure, Dictionary<string, double> inputs, bool hidesNitrogen)
{
    private const string Synthetic = SoilRows.Synthetic;
    private const string Gas = Gases.NitrousOxide;

    private readonly Submission submission = import.Submission;

    public void Add()
    {
        AddVolatilised(submission.Find(SoilRows.Table, "3.D.2.a"));
        AddLeached(submission.Find(SoilRows.Table, "3.D.2.b"));
    }

    /// <summary>
    /// The fractions that the Party states serve. That of the other organic N follows from the N volatilised.
    /// </summary>
    private void AddVolatilised(Line line)
    {
        var exposed = inputs.Where(input => input.Key is not ("crop_residues" or "mineralised") && input.Value > 0)
            .ToDictionary();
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
            AddFraction(source == Synthetic ? Factors.FracGasf : Factors.FracGasm, cell.Number!.Value, cell,
                line, source);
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

    /// <summary>
    /// Sets the factor of a path, and gives the kg of N that Mizan is to lose by it; null to leave it to the defaults.
    /// </summary>
    private double? Lost(Line line, string code, Parameter factor, double exposed, Pathway path)
    {
        var kg = line["activity"].Number * submission.KgPerSoilUnit;
        if (!hidesNitrogen && kg >= 0 && kg <= exposed && exposed > 0
            && SoilRows.FactorOf(line, kg, factor) is { } value)
        {
            // Where manure has a factor of its own, that one would serve soils too.
            var otherwise = manure.IndirectFactors.GetValueOrDefault(factor) ?? import.Default(factor);
            if (!import.LeavesDefault(factor, SoilRows.Table, value, otherwise))
            {
                import.AddFactor(factor, value, line["factor"].Address, Selectors.Source,
                    string.Join(' ', SoilRows.Inputs.Select(input => input.Source)));
            }

            return kg;
        }

        if (line["emission"].Number > 0)
        {
            import.CopyUncomputed(code, Gas, line["emission"], SourcePath.Of("soils", "").By(path).Text);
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

        if (!hidesNitrogen && stated.Number is { } other && Entry.Gap(value, other) > Disagreements.Tolerance)
        {
            import.Assume(Messages.SubmissionFractionDiffers(
                fraction, Disagreement.Shown(value), line["activity"].Address, stated.Address,
                Disagreement.Shown(other)));
        }

        // A fraction for one source stands beside one for all, so it is written even where it is the default.
        var selects = source is not (null or Synthetic);
        if (selects || !import.LeavesDefault(fraction, "", value, import.Default(fraction)))
        {
            var reference = isStated ? stated.Address : import.Say(Messages.WorkedBackFrom(line["activity"].Address));
            import.AddFactor(fraction, value, reference, selects ? Selectors.Source : null, source ?? "");
        }
    }
}
