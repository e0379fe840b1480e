namespace Mizan.Core;

/// <summary>What a figure of an estimate is called, and its unit.</summary>
internal sealed record Symbol(string Name, string Unit)
{
    public bool Names(Figure figure) => figure.Symbol == Name;
}

/// <summary>The figures that a sector gives and a report reads.</summary>
internal static class Symbols
{
    public static readonly Symbol Weight = new("W", "kg");
    public static readonly Symbol Digestibility = new("DE", "%");
    public static readonly Symbol Milk = new("Milk", "kg/day");
    public static readonly Symbol Work = new("Work", "h/day");
    public static readonly Symbol Pregnant = new("Pregnant", "%");
    public static readonly Symbol Feeding = new("Feeding", "%");
    public static readonly Symbol CattleClass = new("Class", "%");
    public static readonly Symbol GrossEnergy = new("GE", "MJ/head/day");
    public static readonly Symbol DryMatterIntake = new("DMI", "kg dry matter/head/day");
    public static readonly Symbol MethaneYield = new("MY", "g CH4/kg dry matter");
    public static readonly Symbol Ym = new("Ym", "%");
    public static readonly Symbol AnimalMass = new("TAM", "kg");
    public static readonly Symbol Climate = new("Climate", "%");
    public static readonly Symbol VolatileSolids = new("VS", "kg VS/head/day");
    public static readonly Symbol SystemShare = new("MS", "%");
    public static readonly Symbol Bo = new("Bo", "m3 CH4/kg VS");
    public static readonly Symbol Mcf = new("MCF", "%");
    public static readonly Symbol FactorPerSolids = new("EF_VS", "g CH4/kg VS");
    public static readonly Symbol NitrogenIntake = new("N_intake", "kg N/head/day");
    public static readonly Symbol NitrogenRetained = new("N_retained", "kg N/head/day");
    public static readonly Symbol Excretion = new("Nex", "kg N/head/yr");
    public static readonly Symbol NitrogenInSystem = new("N_MS", "kg N/yr");
    public static readonly Symbol N2OFromSystem = new("N2O_S", "kg N2O/yr");
    public static readonly Symbol NitrogenApplied = new("N", "kg N/yr");
    public static readonly Symbol Amendment = new("ROA", "t/ha");
    public static readonly Symbol Area = new("A", "ha");
    public static readonly Symbol FuelPresent = new("M_B", "t dm/ha");
    public static readonly Symbol Combustion = new("C_f", "fraction");
    public static readonly Symbol NitrogenReleased = new("N", "t N");
    public static readonly Symbol Production = new("production", "t");
    public static readonly Symbol ResidueRatio = new("Res/Crop", "t/t");
    public static readonly Symbol DryFraction = new("Frac_DM", "fraction");
    public static readonly Symbol BurntFraction = new("Frac_BURN", "fraction");
    public static readonly Symbol OxidisedFraction = new("Frac_OX", "fraction");
    public static readonly Symbol CarbonChange = new("ΔC", "t C");
    public static readonly Symbol CarbonGain = new("ΔC_G", "t C");
    public static readonly Symbol CarbonLoss = new("ΔC_L", "t C");
}
