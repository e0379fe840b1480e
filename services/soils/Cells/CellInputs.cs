namespace Mizan.Soils;

/// <summary>What dry matter holds, each as a fraction of it.</summary>
internal readonly record struct Makeup(Quantity Carbon, Quantity Lignin, Quantity Nitrogen);

/// <summary>Organic matter that is put on soil, in tonnes of each thing.</summary>
internal readonly record struct Matter(Quantity Dry, Quantity Carbon, Quantity Lignin, Quantity Nitrogen)
{
    public static Matter Of(Quantity dry, Makeup makeup) =>
        new(dry, dry * makeup.Carbon, dry * makeup.Lignin, dry * makeup.Nitrogen);

    public static Matter operator +(Matter a, Matter b) =>
        new(a.Dry + b.Dry, a.Carbon + b.Carbon, a.Lignin + b.Lignin, a.Nitrogen + b.Nitrogen);

    public static Matter operator *(Matter a, Quantity scale) =>
        new(a.Dry * scale, a.Carbon * scale, a.Lignin * scale, a.Nitrogen * scale);
}

/// <summary>
/// The carbon input of Equation 5.0H, from the inventory's own residues and manure, in reported years and before.
/// </summary>
internal sealed class CellInputs
{
    private readonly Dictionary<(string Cell, int Year), Matter> residues = [];
    private readonly Dictionary<int, Matter> manure = [];

    /// <param name="cells">The rows of <c>soil_cells</c>, up to the last reported year.</param>
    public CellInputs(Calculation calculation, IEnumerable<CellYear> cells, IEnumerable<ManureNitrogen> herds)
    {
        AddResidues(calculation, cells);
        var manured = cells.Where(row => row.Given.ManureSharePercent > 0).ToLookup(row => row.Year);
        foreach (var year in manured)
        {
            var taken = year.Sum(row => row.Given.ManureSharePercent);
            if (taken > 100 * (1 + Scopes.Rounding))
            {
                year.Last().Row.Error(Messages.CellSharesExceedManure(taken, year.Key), Columns.ManureSharePercent);
            }
        }

        foreach (var input in manured.Count == 0 ? [] : ManureApplied(calculation, herds, manured.Contains))
        {
            Add(manure, input.Scope.Year, input.Kg, () => OfManure(input));
        }
    }

    /// <summary>C in t C/ha/yr, with its lignin and nitrogen as fractions of its dry matter.</summary>
    public Makeup Of(CellYear cell, Quantity area, Makeup other)
    {
        Matter? spread = residues.Count > 0 && residues.TryGetValue((cell.Given.Cell, cell.Year), out var left)
            ? left : null;
        if (cell.Cell(Columns.ManureSharePercent) is { Value: > 0 } percent)
        {
            if (manure.TryGetValue(cell.Year, out var all))
            {
                spread = spread is { } before ? before + (all * (percent / 100)) : all * (percent / 100);
            }
            else
            {
                cell.Row.Warn(Messages.CellManureAbsent, Columns.ManureSharePercent);
            }
        }

        var typed = cell.Cell(Columns.CInputTHa);
        if (spread is null && typed is null)
        {
            cell.Row.Warn(Messages.CellHasNoInput, Columns.CInputTHa);
        }

        if (spread is not { Dry.Value: not 0 } matter)
        {
            return other with { Carbon = typed ?? 0 };
        }

        if (area.Value == 0)
        {
            cell.Row.Error(Messages.CellHasNoArea, Columns.AreaHa);
            return other with { Carbon = Quantity.Missing };
        }

        matter = typed is { } carbon ? matter + Matter.Of(carbon * area / other.Carbon, other) : matter;
        return new Makeup(
            (matter.Carbon / area).Named("C_input", "t C/ha/yr", "5.0H"),
            (matter.Lignin / matter.Dry).Named("LC", "fraction", "5.0G"),
            (matter.Nitrogen / matter.Dry).Named("NC", "fraction", "5.0G"));
    }

    /// <summary>What does not occur adds nothing. Any other notation key leaves the sum unknown.</summary>
    private static void Add<TKey>(Dictionary<TKey, Matter> sums, TKey key, Quantity amount, Func<Matter> matter)
        where TKey : notnull
    {
        var keys = amount.Marks & Marks.Notation;
        var added = keys != 0 && (keys & ~(Marks.NotOccurring | Marks.NotApplicable)) == 0 ? default : matter();
        sums[key] = sums.TryGetValue(key, out var before) ? before + added : added;
    }

    private static IEnumerable<NitrogenInput> ManureApplied(
        Calculation calculation, IEnumerable<ManureNitrogen> herds, Func<int, bool> isWanted)
    {
        foreach (var (index, herd) in herds.Index().Where(herd => isWanted(herd.Item.Row?.Year ?? 0)))
        {
            if (herd.ManagedKg is not null
                && calculation.Resume(herd.Row, "manure_history", index, anyYear: true)?.AsHistory() is { } scope)
            {
                yield return ManureInputs.Applied(scope, scope.Receive(herd.ManagedKg));
            }
        }

        foreach (var row in calculation.AllRows(Schema.Nitrogen)
            .Where(row => isWanted(row.Year) && row.Key(Selectors.Source) == Source.Manure))
        {
            var scope = row.AsHistory();
            yield return ManureInputs.Applied(scope, scope.Cell(Columns.NT)!.Value * Units.KgPerTonne);
        }
    }

    private static Matter OfManure(NitrogenInput input)
    {
        var scope = input.Scope;
        if (scope.Key(Selectors.Animal) is null)
        {
            scope.Assume(Messages.KeyTaken(Selectors.Animal, "other_cattle"));
            scope = scope.With(Selectors.Animal, "other_cattle");
        }

        var nitrogen = input.Kg / Units.KgPerTonne;
        var dry = nitrogen / scope.Factor(Factors.ManureNFraction);
        var carbon = (nitrogen * scope.Factor(Factors.ManureCnRatio)).Named("C_manure", "t C/yr", "5.0H");
        return new Matter(dry, carbon, dry * scope.Factor(Factors.ManureLigninFraction), nitrogen);
    }

    private static Matter OfCrop(Scope row)
    {
        Quantity ByCrop(Parameter factor)
        {
            var own = row.FindFactor(factor);
            if (own is null)
            {
                row.Assume(Messages.GenericResidueTaken(factor, row.Key(Selectors.Crop)));
            }

            return own ?? row.With(Selectors.Crop, "generic").DefaultFactor(factor)!.Value;
        }

        var crop = Harvest.DryYield(row) ?? Quantity.Missing;
        var taken = CropInputs.RemovedShare(row) + CropInputs.Combusted(row, CropInputs.BurntShare(row) ?? 0);
        var dry = SteadyState.ResidueLeft(
            Harvest.Area(row), Harvest.AboveGroundResidue(row, crop) ?? Quantity.Missing, crop, taken,
            row.FindFactor(Factors.BelowGroundRatio) ?? Quantity.Missing,
            row.Cell(Columns.RenewedEveryYears) is { } years ? 1 / years : 1);
        return Matter.Of(dry, new(
            row.Factor(Factors.InputCarbonFraction), ByCrop(Factors.InputLigninFraction),
            ByCrop(Factors.InputNFraction)));
    }

    private void AddResidues(Calculation calculation, IEnumerable<CellYear> cells)
    {
        var crops = calculation.AllRows(Schema.Crops)
            .Where(row => row.Year <= calculation.Years[^1] && row.Key(Selectors.Cell) is not null).ToList();
        if (crops.Count == 0)
        {
            return;
        }

        var rules = new CropRules(calculation);
        var known = cells.Select(row => (row.Given.Cell, row.Year)).ToHashSet();
        foreach (var row in crops.Where(rules.Accept))
        {
            var (cell, crop) = (row.Key(Selectors.Cell)!, row.AsHistory().As(Source.CropResidues));
            if (!known.Contains((cell, row.Year)))
            {
                row.Error(Messages.CellUnknown(cell, row.Year), Columns.Cell);
            }

            if (row.Key(Selectors.Crop) == "rice")
            {
                row.Warn(Messages.CellGrowsRice, Columns.Cell);
            }

            Add(residues, (cell, row.Year), Harvest.Production(crop), () => OfCrop(crop));
        }
    }
}
