namespace Mizan.Core;

/// <summary>The gases, as results name them.</summary>
internal static class Gases
{
    public const string CarbonDioxide = "CO2";
    public const string Methane = "CH4";
    public const string NitrousOxide = "N2O";
    public const string CarbonMonoxide = "CO";
    public const string NitrogenOxides = "NOx";
}

/// <summary>Conversions that the equations of several sectors share.</summary>
internal static class Units
{
    public const double KgPerTonne = 1000;
    public const double DaysPerYear = 365;
    public const double N2OPerN = 44.0 / 28;
    public const double CO2PerC = 44.0 / 12;
}
