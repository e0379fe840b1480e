namespace Mizan.Tables.Submitted;

/// <summary>Lime and urea, and as <c>emissions</c> all that the tables give too few inputs to compute.</summary>
internal static class OtherSources
{
    private const string CroplandRemaining = "4.B.1";

    private static readonly string[] MainGases = [Gases.CarbonDioxide, Gases.Methane, Gases.NitrousOxide];
    private static readonly string[] AllGases = [.. MainGases, "HFCs", "PFCs", "F-gases", "SF6", "NF3"];
    private static readonly string[] SectoralTables = ["energy", "industry", "land", "waste"];

    public static (string Material, string Code)[] Additives { get; } =
        [("limestone", "3.G.1"), ("dolomite", "3.G.2"), ("urea", "3.H")];

    public static void AddLimeAndUrea(YearImport import)
    {
        foreach (var (material, code) in Additives)
        {
            var line = import.Submission.Find("lime_urea", code);
            var (mass, emission) = (line["activity"].IsEmpty ? line["emission"] with { Number = null } : line["activity"], line["emission"]);
            var factor = line["factor"].Number ?? (emission.IsNil ? 0 : emission.Number * 1000 / Units.CO2PerC / mass.Number);
            if (emission.Number is not null && !(mass.Number is not null && (factor <= 1 || mass.Number == 0)))
            {
                import.Assume(Messages.SubmissionEmissionCopied(emission.Address));
                import.Copy(code, Gases.CarbonDioxide, emission);
            }
            else if (!mass.IsEmpty)
            {
                var row = new LimeUreaRow { Year = import.Year, Material = material, Reference = YearImport.Cite(mass, line["factor"]) };
                if (mass.Number > 0 && factor is <= 1 and { } own && !import.IsDefault(own, Factors.CarbonEf, (Selectors.Material, material)))
                {
                    row.Factors[Factors.CarbonEf] = YearImport.Tidy(own);
                }
                else if (mass.Number > 0 && factor is null)
                {
                    import.Lacks(code[..3], Gases.CarbonDioxide, line["factor"], material);
                }

                import.Inventory.LimeUrea.Add(YearImport.With(row, Columns.MassT, mass));
                import.Explain(mass, ReportingCodes.Category(code), Gases.CarbonDioxide, material);
                import.Explain(emission, ReportingCodes.Category(code), Gases.CarbonDioxide, material);
            }
        }
    }

    /// <summary>Rice, fires and the rest of Table 3.</summary>
    public static void AddAgriculture(YearImport import)
    {
        foreach (var code in (string[])["3.C", "3.E", "3.F", "3.I", "3.J"])
        {
            var line = import.Submission.Find("agriculture", code);
            foreach (var gas in MainGases.Where(gas => !line[gas].IsEmpty))
            {
                // The total of savannas is entered under grassland, as 2006 V4 has them.
                import.Copy(code, gas, line[gas], line.Name.Split('(')[0].Trim(), code == "3.E" ? ReportingCodes.Category("3.E.2") : null);
            }
        }

        // The IPCC has no method for the methane of soils, so only a figure is kept.
        if (import.Submission.Find("agriculture", "3.D")[Gases.Methane] is { Number: not null } methane)
        {
            import.Copy("3.D", Gases.Methane, methane, "Agricultural soils", "3.C.8");
        }
    }

    /// <summary>The rows of Summary 2, each as finely as the sectoral tables divide it.</summary>
    public static void AddOtherSectors(YearImport import)
    {
        var submission = import.Submission;
        var gwp = submission.Gwp;
        var rows = submission["summary"].FindAll(line => line.Code is [not '3', ..] && ReportingCodes.Dotted(line.Code) is not null
            && (!ReportingCodes.IsMemo(line.Code) || line.Code is "1.D.1.a" or "1.D.1.b" or "1.D.2"));
        foreach (var gas in AllGases)
        {
            var potential = gwp is null || !MainGases.Contains(gas) ? null : WarmingPotentials.Of(gwp, gas);
            foreach (var line in rows.Where(line => !line[gas].IsEmpty && IsLowest(line, gas, rows)))
            {
                var cell = line[gas];
                if (potential is null)
                {
                    InCo2Equivalent(import.Copy(line.Code, gas, cell));
                }
                else
                {
                    var note = potential == 1 || cell.Number is null ? "" : $" ÷ {potential}";
                    Divide(import, line.Code, gas, cell with { Number = cell.Number / potential, Address = cell.Address + note });
                }
            }
        }

        // The CRF counts these in the total of land, and in none of its rows.
        foreach (var (line, path) in submission["land_indirect"].Zip(["volatilised", "leached"]))
        {
            var listed = Entry.Sum(submission["land"].Where(row => row.Code is ['4', '.', _]).Select(row => row[Gases.NitrousOxide])) ?? 0;
            if (line[Gases.NitrousOxide].Number is not null && Entry.Gap(listed, submission.Find("land", "4")[Gases.NitrousOxide].Number ?? 0) > 1e-9)
            {
                import.Copy("4(III)", Gases.NitrousOxide, line[Gases.NitrousOxide], $"land/{path}", "3.C.5");
            }
        }

        if (submission.Find("summary", "indirect_co2")[Gases.CarbonDioxide] is { Number: not null } indirect)
        {
            import.Copy("6", Gases.CarbonDioxide, indirect, "Indirect CO2", "5.B");
        }
    }

    /// <summary>Leaves the CO2 of organic soil to <c>organic_soils</c>. False if there is no figure that holds it.</summary>
    /// <param name="carbon">Its change of stock, in kt C.</param>
    public static bool TakeOutOfCropland(YearImport import, Entry carbon)
    {
        var holder = import.Copied.Where(copied => copied.Value is CroplandRemaining or "4.B").Select(copied => import.Inventory.Emissions[copied.Key])
            .FirstOrDefault(row => row is { Gas: Gases.CarbonDioxide, HasEmissionsT: true });
        if (holder is not null)
        {
            holder.EmissionsT = YearImport.Tidy(holder.EmissionsT + (carbon.Number!.Value * 1000 * Units.CO2PerC));
            (holder.Name, holder.Note) = ("biomass and mineral soil", import.Say(Messages.NoteLessOrganicSoil(carbon.Address)));
        }

        return holder is not null;
    }

    // A row stands for those below it where they have no number, as when they are confidential.
    private static bool IsLowest(Line line, string gas, List<Line> rows)
    {
        List<Line> Below(Line one) => rows.FindAll(other => other.Code != one.Code && Categories.Within(other.Code, one.Code)
            && ReportingCodes.IsMemo(other.Code) == ReportingCodes.IsMemo(one.Code));
        bool Stands(Line one) => Below(one) is var below
            && (below.Count == 0 || (one[gas].Number is not null && below.TrueForAll(other => other[gas].Number is null)));
        return Stands(line) && !rows.Exists(above => Below(above).Contains(line) && Stands(above));
    }

    private static void InCo2Equivalent(EmissionRow row)
    {
        if (row.HasEmissionsT)
        {
            row.Co2ET = row.EmissionsT;
            row.ClearEmissionsT();
        }
    }

    /// <summary>Enters the parts of a figure where they sum to it: by fuel, as key categories want, or else by code.</summary>
    private static void Divide(YearImport import, string code, string gas, Entry whole)
    {
        var submission = import.Submission;
        bool SumToWhole(List<Line> parts) =>
            whole.Number is { } number && Entry.Sum(parts.Select(part => part[gas])) is { } sum && Entry.Gap(number, sum) < YearImport.Rounding / 100;

        // The CO2 of biomass is a memo item.
        List<Line> fuels =
        [
            .. submission["fuels"].SkipWhile(line => line.Code != code).Skip(1).TakeWhile(line => line.Label.Code.Length == 0)
                .Where(line => gas != Gases.CarbonDioxide || !line.Name.StartsWith("Biomass", StringComparison.OrdinalIgnoreCase)),
        ];
        List<Line> parts = [.. SectoralTables.SelectMany(table => submission[table]).Where(line => Categories.Parent(line.Code) == code && !line[gas].IsEmpty)];
        if (SumToWhole(fuels))
        {
            fuels.FindAll(fuel => fuel[gas].Number is not null).ForEach(fuel => import.Copy(code, gas, fuel[gas], fuel.Name.ToLowerInvariant()));
        }
        else if (SumToWhole(parts) && parts.TrueForAll(part => ReportingCodes.Dotted(part.Code) is not null))
        {
            parts.ForEach(part => import.Copy(part.Code, gas, part[gas]));
        }
        else
        {
            import.Copy(code, gas, whole);
        }
    }
}
