namespace Mizan.Tables.Submitted;

/// <summary>Lime and urea, and as <c>emissions</c> all that the tables give too few inputs to compute.</summary>
internal static class OtherSources
{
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
            var emission = line["emission"];
            var mass = line["activity"].IsEmpty ? emission with { Number = null } : line["activity"];
            var factor = line["factor"].Number
                ?? (emission.IsNil ? 0 : emission.Number * 1000 / Units.CO2PerC / mass.Number);
            if (emission.Number is not null && !(mass.Number is not null && (factor <= 1 || mass.Number == 0)))
            {
                import.CopyUncomputed(code, Gases.CarbonDioxide, emission);
            }
            else if (!mass.IsEmpty)
            {
                var reference = YearImport.Cite(mass, line["factor"]);
                var row = new LimeUreaRow { Year = import.Year, Material = material, Reference = reference };
                if (mass.Number > 0 && factor is <= 1 and { } own
                    && !import.IsDefault(own, Factors.CarbonEf, (Selectors.Material, material)))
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
                import.Copy(code, gas, line[gas], line.Name.Split('(')[0].Trim(),
                    code == "3.E" ? ReportingCodes.Category("3.E.2") : null);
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
        var rows = submission["summary"].FindAll(
            line => line.Code is [not '3', ..] && ReportingCodes.Dotted(line.Code) is not null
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
                    Divide(import, line.Code, gas,
                        cell with { Number = cell.Number / potential, Address = cell.Address + note });
                }
            }
        }

        // The CRF counts these in the total of land, and in none of its rows.
        foreach (var (line, path) in submission["land_indirect"].Zip(["volatilised", "leached"]))
        {
            var listed = Entry.Sum(
                submission["land"].Where(row => row.Code is ['4', '.', _]).Select(row => row[Gases.NitrousOxide])) ?? 0;
            if (line[Gases.NitrousOxide].Number is not null
                && Entry.Gap(listed, submission.Find("land", "4")[Gases.NitrousOxide].Number ?? 0) > 1e-9)
            {
                import.Copy("4(III)", Gases.NitrousOxide, line[Gases.NitrousOxide], $"land/{path}", "3.C.5");
            }
        }

        if (submission.Find("summary", "indirect_co2")[Gases.CarbonDioxide] is { Number: not null } indirect)
        {
            import.Copy("6", Gases.CarbonDioxide, indirect, "Indirect CO2", "5.B");
        }
    }

    // A row stands for those below it where they have no number, or one of them is confidential or unreadable.
    private static bool IsLowest(Line line, string gas, List<Line> rows)
    {
        static bool Holds(Line outer, Line inner) => inner.Code != outer.Code
            && Categories.Within(inner.Code, outer.Code)
            && ReportingCodes.IsMemo(inner.Code) == ReportingCodes.IsMemo(outer.Code);
        bool Stands(Line outer)
        {
            var below = rows.FindAll(inner => Holds(outer, inner));
            var hides = below.Exists(inner => inner[gas].IsHidden && Categories.Parent(inner.Code) == outer.Code);
            return below.Count == 0
                || (outer[gas].Number is not null && (hides || below.TrueForAll(inner => inner[gas].Number is null)));
        }

        return Stands(line) && !rows.Exists(outer => Holds(outer, line) && Stands(outer));
    }

    private static void InCo2Equivalent(EmissionRow row)
    {
        if (row.HasEmissionsT)
        {
            row.Co2ET = row.EmissionsT;
            row.ClearEmissionsT();
        }
    }

    /// <summary>
    /// Enters the parts of a figure where they sum to it: by fuel, as key categories want, or else by code.
    /// </summary>
    private static void Divide(YearImport import, string code, string gas, Entry whole)
    {
        var submission = import.Submission;
        bool SumToWhole(List<Line> parts) =>
            whole.Number is { } number && Entry.Sum(parts.Select(part => part[gas])) is { } sum
                && Entry.Gap(number, sum) < YearImport.Rounding / 100;

        // The CO2 of biomass is a memo item.
        var fuels = submission["fuels"].SkipWhile(line => line.Code != code).Skip(1)
            .TakeWhile(line => line.Label.Code.Length == 0)
            .Where(line => gas != Gases.CarbonDioxide || Names.Fold(line.Name) != "biomass").ToList();
        var parts = SectoralTables.SelectMany(table => submission[table])
            .Where(line => Categories.Parent(line.Code) == code && !line[gas].IsEmpty).ToList();
        if (SumToWhole(fuels))
        {
            fuels.FindAll(fuel => !fuel[gas].IsEmpty)
                .ForEach(fuel => import.Copy(code, gas, fuel[gas], fuel.Name.ToLowerInvariant()));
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
