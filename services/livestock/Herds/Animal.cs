using System.Globalization;

namespace Mizan.Livestock;

/// <summary>What the catalogue says of a kind of animal.</summary>
internal sealed class Animal(string key, DataRow row)
{
    private static readonly Dictionary<string, Animal> All = DataFiles.Catalogue("animals")
        .SelectMany(row => row.List("animals").Select(key => new Animal(key, row))).ToDictionary(animal => animal.Key);

    public string Key => key;

    public string EntericCategory { get; } = row["enteric_category"];

    public string ManureCategory { get; } = row["manure_category"];

    public bool IsCattle { get; } = row.List("traits").Contains("cattle");

    public bool IsDairyCow { get; } = row.List("traits").Contains("dairy");

    /// <summary>Whether the IPCC has no method for its enteric methane.</summary>
    public bool IsBird { get; } = row.List("traits").Contains("bird");

    /// <summary>Its group in Table 10.2, or empty.</summary>
    public string DietGroup { get; } = row["diet_group"];

    /// <summary>
    /// The animals that an undivided herd is taken to hold where it has no default of its own, each with its share.
    /// </summary>
    public (string Key, double Share)[] Members { get; } =
    [
        .. row.List("members").Select(member => member.Split('='))
            .Select(sides => (sides[0], double.Parse(sides[1], CultureInfo.InvariantCulture))),
    ];

    public static Animal Of(string key) => All[key];
}
