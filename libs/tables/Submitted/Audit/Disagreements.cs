using static Mizan.Tables.Submitted.Identities;

namespace Mizan.Tables.Submitted;

/// <summary>A figure that is not what it is set against.</summary>
/// <param name="Ask">Words the question, from the two figures.</param>
/// <param name="Kilotonnes">About how much of the gas hangs on the answer.</param>
/// <param name="Moves">The row in which an import then differs from the Party, if any.</param>
internal sealed record Disagreement(
    Func<object?, object?, Message> Ask, string Cell, string Label, double Reported, double Recomputed, string Gas,
    double Kilotonnes, string Moves = "")
{
    private const int Digits = 5;

    /// <summary>Whether it is a gap between means that a mixed herd may well explain.</summary>
    public bool IsSlight { get; init; }

    public Message Question => Ask(Shown(Reported), Shown(Recomputed));

    public Message Cause => Messages.CauseDisagreement(Cell, Label, Shown(Reported), Shown(Recomputed));

    public static double Shown(double value) => SignificantDigits.Round(value, Digits);
}

/// <summary>Where a workbook disagrees with itself.</summary>
internal sealed class Disagreements
{
    public const double Tolerance = 0.01;

    // The means of a mixed herd need not multiply out. Past the first gap they are noted, and past the second in doubt.
    private const double ToleranceOfMeans = 0.1;
    private const double DoubtOfMeans = 0.25;

    private const string Methane = Gases.Methane;
    private const string N2O = Gases.NitrousOxide;
    private const string CO2 = Gases.CarbonDioxide;

    private readonly Submission submission;
    private readonly double tolerance;

    /// <param name="tolerance">The share of a figure by which it may be off.</param>
    public Disagreements(Submission submission, double tolerance = Tolerance)
    {
        (this.submission, this.tolerance) = (submission, tolerance);
        Array.ForEach(Herd.Tables, one => CheckAnimals(one.Table, one.Code, one.Gas));
        submission[Herd.Enteric].ForEach(CheckEnergy);
        submission[Herd.Methane].ForEach(CheckClimates);
        submission.Allocations.ForEach(CheckAllocation);
        CheckNitrogen();
        CheckFields();
        CheckSectoralReport();
    }

    public List<Disagreement> Found { get; } = [];

    public int Comparisons { get; private set; }

    /// <summary>The sum of a row's cells; null where one of them hides a number.</summary>
    private static double? KnownSum(Line line, params string[] columns) =>
        Array.Exists(columns, column => line[column].IsHidden) ? null : columns.Sum(column => line[column].Number);

    private static double? InSystems(Line line) => KnownSum(line, [.. Selectors.ManureSystem.Keys]);

    /// <summary>The emission for each unit of a figure that it is in proportion to.</summary>
    private static double PerUnit(Line line, params double?[] figures) =>
        (line["emission"].Number ?? 0) / figures.FirstOrDefault(figure => figure is not (null or 0), 1)!.Value;

    private void Check(
        Func<object?, object?, Message> ask, Line line, Entry cell, double? recomputed, string gas,
        double ktPerUnit = 1, string moves = "", bool isOfMeans = false)
    {
        if (cell.Number is { } reported && recomputed is { } other && double.IsFinite(other))
        {
            Comparisons++;
            if (Entry.Gap(reported, other) > (isOfMeans ? ToleranceOfMeans : tolerance))
            {
                var kilotonnes = Math.Abs((reported - other) * ktPerUnit);
                Found.Add(new(ask, cell.Address, line.Name, reported, other, gas, kilotonnes, moves)
                {
                    IsSlight = isOfMeans && Entry.Gap(reported, other) <= DoubtOfMeans,
                });
            }
        }
    }

    /// <param name="prefix">That of the columns of the factor and the emission, where a row has several.</param>
    private void CheckProduct(Line line, string activity, double scale, string gas, string moves, string prefix = "")
    {
        var product = line[activity].Number * line[prefix + "factor"].Number * scale;
        Check(Messages.AuditImpliedFactor, line, line[prefix + "emission"], product, gas, moves: moves);
    }

    private void CheckAnimals(string table, string code, string gas)
    {
        var leaves = submission.Leaves(table).ToHashSet();
        var entericLeaves = submission.Leaves(Herd.Enteric).ToList();
        foreach (var line in submission[table].Where(line => line.Animal.Length > 0))
        {
            var (head, isLeaf) = (line["head"], leaves.Contains(line));
            CheckProduct(line, "head", 1e-3, gas, isLeaf ? code : "");
            if (line.Parts.Count > 0 && !isLeaf)
            {
                double? OfParts(string column) =>
                    line.Leaves.Any(part => part[column].IsHidden) ? null : line.SumOfParts(column);
                Check(Messages.AuditPartsSum, line, head, OfParts("head"), gas, PerUnit(line, head.Number));
                Check(Messages.AuditPartsSum, line, line["emission"], OfParts("emission"), gas, moves: code);
            }

            // "Other livestock" need not hold the same animals in each table.
            var twins = line.Code.Length > 0 ? [submission.Find(Herd.Enteric, "3.A." + line.Code[^1])]
                : entericLeaves.FindAll(
                    twin => isLeaf && Names.Fold(twin.Name) == Names.Fold(line.Name) && twin.Animal == line.Animal);
            if (table != Herd.Enteric && twins is [var twin] && line.Code != "3.B.4")
            {
                Check(Messages.AuditHeadDiffers, line, head, twin["head"].Number, gas, PerUnit(line, head.Number),
                    isLeaf ? code : "");
            }
        }
    }

    private void CheckEnergy(Line line)
    {
        if ((line["gross_energy"].Number, line["ym"].Number) is ({ } energy, { } ym))
        {
            Check(Messages.AuditEntericEnergy, line, line["factor"], Enteric(energy, ym), Methane,
                (line["head"].Number ?? 0) / 1000, isOfMeans: true);
        }
    }

    private void CheckClimates(Line line)
    {
        if (KnownSum(line, "cool", "temperate", "warm") is > 0 and var sum && line["emission"].Number is not null)
        {
            Check(Messages.AuditClimatesSum, line, line["cool"] with { Number = sum }, 100, Methane,
                PerUnit(line, 100));
        }
    }

    private void CheckAllocation(Allocation allocation)
    {
        var used = allocation.Cells.FindAll(cell => cell.Share.Number > 0);
        if (used.Count == 0 || allocation.Cells.Exists(cell => cell.Share.IsHidden))
        {
            return;
        }

        var line = submission.Leaves(Herd.Methane)
            .FirstOrDefault(leaf => Names.Fold(leaf.Name) == Names.Fold(allocation.Name))
            ?? new Line(Label.Parse(allocation.Name), []);
        var sum = allocation.Cells[0].Share with { Number = used.Sum(cell => cell.Share.Number) };
        Check(Messages.AuditAllocationSum, line, sum, 100, Methane, PerUnit(line, 100));
        if (used.TrueForAll(cell => cell.Mcf.Number is not null)
            && (line["solids"].Number, line["bo"].Number) is ( > 0 and { } solids, > 0 and { } bo))
        {
            var converted = used.Sum(cell => cell.Share.Number!.Value / 100 * cell.Mcf.Number!.Value / 100);
            Check(Messages.AuditManureSolids, line, line["factor"], Manure(solids, bo, converted), Methane,
                (line["head"].Number ?? 0) / 1000, isOfMeans: true);
        }
    }

    private void CheckNitrogen()
    {
        foreach (var line in submission[Herd.Nitrogen].Where(line => line.Animal.Length > 0))
        {
            Check(Messages.AuditNitrogenSystems, line, line["excreted"], InSystems(line), N2O, KtPerKgInDoubt);
            Check(Messages.AuditNitrogenExcreted, line, line["excreted"],
                line["head"].Number * line["excretion"].Number * 1000, N2O, KtPerKgInDoubt);
        }

        var indirect = submission.Find(Herd.Nitrogen, "3.B.5");
        foreach (var path in (string[])["volatilised", "leached"])
        {
            CheckProduct(indirect, path, submission.IndirectFactorScale * KtN2OPerKgN, N2O, "3.B.5", path + "_");
        }

        var bySystem = submission.Find(Herd.Nitrogen, "system_emission");
        if (bySystem != Line.None)
        {
            var sum = bySystem["anaerobic_lagoon"] with { Number = InSystems(bySystem) };
            Check(Messages.AuditSystemsAndAnimals, bySystem, sum, submission.Emission("3.B", N2O), N2O);
        }

        var (grazing, groups) = (submission.Find(SoilRows.Table, "3.D.1.c"), submission.Groups(Herd.Nitrogen).ToList());
        if (groups.Count > 0 && groups.Select(group => group[ManureRows.Pasture])
            .All(cell => cell.Keys != "NE" && !cell.IsHidden))
        {
            var grazed = groups.Sum(group => group.Total(ManureRows.Pasture)) / submission.KgPerSoilUnit;
            Check(Messages.AuditPastureNitrogen, grazing, grazing["activity"], grazed, N2O,
                PerUnit(grazing, grazing["activity"].Number, grazed));
        }
    }

    private void CheckFields()
    {
        submission["rice"].ForEach(line => CheckProduct(line, "activity", 1, Methane, ""));
        foreach (var line in submission[SoilRows.Table])
        {
            var kg = line.Code == "3.D.1.f" ? 1 : submission.KgPerSoilUnit;
            CheckProduct(line, "activity", kg * KtN2OPerKgN, N2O, string.Join('.', line.Code.Split('.').Take(4)));
        }

        foreach (var line in submission["burning"])
        {
            var burned = line["area"].Number * line["fuel"].Number * line["combustion"].Number;
            Check(Messages.AuditMassBurned, line, line["activity"], burned, Methane,
                PerUnit(line, line["activity"].Number, burned));
            CheckProduct(line, "activity", 1e-3, Methane, "");
            CheckProduct(line, "activity", 1e-3, N2O, "", "n2o_");
        }

        submission["lime_urea"].ForEach(
            line => CheckProduct(line, "activity", Units.CO2PerC / 1000, CO2, string.Concat(line.Code.Take(3))));
        foreach (var line in submission["cropland"])
        {
            Check(Messages.AuditCroplandPools, line, line["emission"],
                -Units.CO2PerC * KnownSum(line, "biomass", "dead_matter", "mineral_soil", "organic_soil"), CO2);
            if ((line["mineral_area"].Number ?? line["organic_area"].Number) is not null)
            {
                Check(Messages.AuditCroplandArea, line, line["area"], KnownSum(line, "mineral_area", "organic_area"),
                    CO2, PerUnit(line, line["area"].Number));
            }
        }

        Array.ForEach(["3.D.1.b", "3.D.1", "3.D.2"], code => CheckParts(SoilRows.Table, code, N2O));
        CheckParts("lime_urea", "3.G", CO2);
    }

    private void CheckParts(string table, string code, string gas)
    {
        var parts = submission[table].Where(part => Categories.Parent(part.Code) == code)
            .DistinctBy(part => part.Code).Select(part => part["emission"]).ToList();
        var (whole, sum) =
            (submission.Find(table, code), parts.Exists(part => part.IsHidden) ? null : Entry.Sum(parts));
        Check(Messages.AuditPartsSum, whole, whole["emission"], sum, gas, moves: code);
    }

    /// <summary>Table 3 repeats the totals of the tables behind it.</summary>
    private void CheckSectoralReport()
    {
        double? Both(string first, string second) =>
            submission.Emission(first, N2O) + (submission.Emission(second, N2O) ?? 0);
        (string Code, string Gas, double? Worked)[] totals =
        [
            ("3.A", Methane, submission.Emission("3.A", Methane)),
            ("3.B", Methane, submission.Emission("3.B", Methane)),
            ("3.B", N2O, Both("3.B", "3.B.5")), ("3.D", N2O, Both("3.D.1", "3.D.2")),
            ("3.G", CO2, submission.Emission("3.G", CO2)), ("3.H", CO2, submission.Emission("3.H", CO2)),
        ];
        foreach (var (code, gas, worked) in totals)
        {
            var line = submission.Find("agriculture", code);
            Check(Messages.AuditSectoralReport, line, line[gas], worked, gas);
        }
    }
}
