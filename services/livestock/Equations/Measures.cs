namespace Mizan.Livestock.Equations;

/// <summary>The conversions and unit names that several equations share.</summary>
internal static class Measures
{
    public const double MegajoulesPerKgDryMatter = 18.45;
    public const double MetabolicExponent = 0.75;

    public const string Head = "head";
    public const string Energy = "MJ/head/day";
    public const string DryMatter = "kg dry matter/head/day";
    public const string Solids = "kg VS/head/day";
    public const string MethanePerHead = "kg CH4/head/yr";
    public const string MethanePerSolids = "g CH4/kg VS";
    public const string NitrogenPerDay = "kg N/head/day";
    public const string NitrogenPerHead = "kg N/head/yr";
    public const string Nitrogen = "kg N/yr";
    public const string NitrousOxide = "kg N2O/yr";
}
