namespace Mizan.Core;

/// <summary>The sectors of the UNFCCC's common reporting tables, which part agriculture from land use.</summary>
internal static class ReportingSectors
{
    public const string Agriculture = "agriculture";
    public const string Land = "land";

    /// <summary>In the order of their numbers, from 1.</summary>
    public static IReadOnlyList<string> All { get; } = ["energy", "industry", Agriculture, Land, "waste", "other"];

    /// <summary>The sector of an estimate. One that may be a sum needs <see cref="ByLand"/> first.</summary>
    public static string Of(Estimate estimate) => estimate.Land ? Land : estimate.Category[0] switch
    {
        '1' => "energy",
        '2' => "industry",
        '3' => Agriculture,
        '4' => "waste",
        _ => "other",
    };

    /// <summary>The name to show. That of land alone would be the name of a table.</summary>
    public static string SectorName(this Language language, string sector) =>
        sector == Land ? language.Text(Messages.LandSector) : Names.Display(sector, language);

    /// <summary>The estimate, or its parts if only some of them belong to land use.</summary>
    public static IEnumerable<Estimate> ByLand(this Estimate estimate) =>
        !estimate.Land && estimate.Parts.Any(part => part.Land) ? estimate.Parts : [estimate];

    /// <summary>The estimates of each sector that has any, in the order of the sectors.</summary>
    public static IEnumerable<IGrouping<string, Estimate>> BySector(this IEnumerable<Estimate> estimates) =>
        All.Join(estimates.SelectMany(ByLand).GroupBy(Of), name => name, sector => sector.Key, (_, sector) => sector);
}
