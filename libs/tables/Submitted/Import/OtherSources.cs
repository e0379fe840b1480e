namespace Mizan.Tables.Submitted;

/// <summary>Lime and urea, and as <c>emissions</c> all that the tables give too few inputs to compute.</summary>
internal static class OtherSources
{
    private const double SameSum = 1e-6;
    private const string Mix = "F-gases";

    private static readonly string[] MainGases = [Gases.CarbonDioxide, Gases.Methane, Gases.NitrousOxide];
    private static readonly string[] AllGases = [.. MainGases, "HFCs", "PFCs", Mix, "SF6", "NF3"];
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
                var usual = import.Default(Factors.CarbonEf, (Selectors.Material, material));
                if (mass.Number > 0 && factor is <= 1 and { } own
                    && !import.LeavesDefault(Factors.CarbonEf, material, own, usual))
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
            foreach (var line in Lowest(import, rows, gas))
            {
                var cell = line[gas];
                if (potential is null)
                {
                    InCo2Equivalent(import.Copy(line.Code, gas, cell, gas == Mix ? "unspecified mix" : null));
                }
                else
                {
                    var note = potential == 1 || cell.Number is null ? "" : $" ÷ {potential}";
                    Divide(import, line.Code, gas,
                        cell with { Number = cell.Number / potential, Address = cell.Address + note });
                }
            }
        }

        if (submission.Find("summary", "indirect_co2")[Gases.CarbonDioxide] is { Number: not null } indirect)
        {
            import.Copy("6", Gases.CarbonDioxide, indirect, "Indirect CO2", "5.B");
        }
    }

    /// <summary>
    /// The lowest rows that account for a gas. A row stands for those below it where they do not sum to it: some may be
    /// confidential, and the CRF counts the indirect N2O of land in the sector's total alone.
    /// </summary>
    private static List<Line> Lowest(YearImport import, List<Line> rows, string gas)
    {
        static bool Holds(Line outer, Line inner) => inner.Code != outer.Code
            && Categories.Within(inner.Code, outer.Code)
            && ReportingCodes.IsMemo(inner.Code) == ReportingCodes.IsMemo(outer.Code);
        var lowest = new List<Line>();
        foreach (var top in rows.Where(row => !rows.Exists(outer => Holds(outer, row))))
        {
            var below = Lowest(import, rows.FindAll(inner => Holds(top, inner)), gas);
            var sum = Entry.Sum(below.Select(inner => inner[gas])) ?? 0;
            var areWhole = below.Count > 0
                && import.Always($"rows {top.Code} {gas}",
                    Entry.Gap(top[gas].Number ?? sum, sum) < YearImport.Rounding);
            lowest.AddRange(areWhole ? below : top[gas].IsEmpty ? [] : [top]);
        }

        return lowest;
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
        bool SumToWhole(string way, List<Line> parts) => import.Always(
            $"{way} {code} {gas}",
            parts.Count > 0 && Entry.Gap(whole.Number ?? 0, parts.Sum(part => part[gas].Number ?? 0)) < SameSum);

        // The CO2 of biomass is a memo item.
        var fuels = submission["fuels"].SkipWhile(line => line.Code != code).Skip(1)
            .TakeWhile(line => line.Label.Code.Length == 0).Where(line => !line[gas].IsEmpty)
            .Where(line => gas != Gases.CarbonDioxide || Names.Fold(line.Name) != "biomass").ToList();
        var parts = SectoralTables.SelectMany(table => submission[table])
            .Where(line => Categories.Parent(line.Code) == code && !line[gas].IsEmpty).ToList();
        var byCode = SumToWhole("codes", parts)
            && parts.TrueForAll(part => ReportingCodes.Dotted(part.Code) is not null);
        if (SumToWhole("fuels", fuels))
        {
            fuels.ForEach(fuel => import.Copy(code, gas, fuel[gas], fuel.Name.ToLowerInvariant()));
        }
        else if (byCode)
        {
            parts.ForEach(part => import.Copy(part.Code, gas, part[gas]));
        }
        else
        {
            import.Copy(code, gas, whole);
        }
    }
}
