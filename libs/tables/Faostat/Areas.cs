using System.Text.RegularExpressions;

namespace Mizan.Tables.Faostat;

/// <summary>An area as one file names it, with what the file holds for it.</summary>
internal sealed class Area(string code, string name)
{
    public string Code { get; } = Codes.Plain(code);

    public string Name { get; } = name;

    public Dictionary<(Series Series, int Year), Reading> Readings { get; } = [];

    /// <summary>The items that have no series.</summary>
    public HashSet<(bool IsAnimal, string Name)> OtherItems { get; } = [];
}

/// <summary>
/// Tells which country an area is. The code systems overlap: 4 is Algeria to FAO, and Afghanistan in M49.
/// </summary>
internal static partial class Areas
{
    public const string Fao = "fao_code";
    public const string M49 = "m49";
    public const string Iso3 = "iso3";

    private static readonly string[] Systems = [Fao, M49, Iso3];

    private static readonly Dictionary<(string System, string Code), DataRow> ByCode =
        (from system in Systems
         from country in Countries.All.Values
         where country[system].Length > 0
         select KeyValuePair.Create((system, Codes.Plain(country[system])), country)).ToDictionary();

    private static readonly Dictionary<string, DataRow> ByName =
        Countries.All.Values.ToDictionary(country => country["name"], StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The system of a bare "Area Code" column: the one whose names fit best, or else the only one that knows the
    /// codes. Null if two do as well.
    /// </summary>
    public static string? SystemOf(IReadOnlyCollection<Area> areas)
    {
        var countries = areas.Where(area => !IsSum(area)).ToList();
        var ranked = Systems
            .Select(system => (System: system,
                Score: (countries.Count(area => Fits(area, system)),
                    countries.Count(area => ByCode.ContainsKey((system, area.Code))))))
            .OrderByDescending(candidate => candidate.Score).ToList();
        var tied = ranked[0].Score == ranked[1].Score
            && countries.Exists(area => Country(area, ranked[0].System) != Country(area, ranked[1].System));
        return tied ? null : ranked[0].System;
    }

    /// <summary>Null for a sum of countries, a former state, or an area that Mizan lacks.</summary>
    public static DataRow? Country(Area area, string system) =>
        IsSum(area) ? null : ByCode.GetValueOrDefault((system, area.Code)) ?? ByName.GetValueOrDefault(area.Name);

    /// <summary>The other country whose name the area bears, if its code and its name disagree.</summary>
    public static DataRow? Namesake(Area area, DataRow country) =>
        ByName.GetValueOrDefault(area.Name) is { } named && named != country ? named : null;

    /// <summary>Whether it is a region, a group, or China: the mainland with Taiwan, Hong Kong and Macao.</summary>
    public static bool IsSum(Area area) =>
        !ByName.ContainsKey(area.Name)
            && (SumName().IsMatch(area.Name) || (area.Code.Length >= 4 && area.Code.All(char.IsAsciiDigit)));

    private static bool Fits(Area area, string system) =>
        area.Name.Length > 0 && ByCode.TryGetValue((system, area.Code), out var country)
        && country["name"].StartsWith(area.Name, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^(China|World|Oceania|Caribbean|(\S+ )?(Africa|Americas?|Asia|Europe))( \+ \(Total\))?$")]
    private static partial Regex SumName();
}
