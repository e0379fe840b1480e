using System.Globalization;

namespace Mizan.Tables.Faostat;

/// <summary>Where a file keeps what, by the names in its header. A column that it lacks is -1.</summary>
internal sealed class FaostatLayout
{
    private static readonly (string Header, string? System)[] AreaColumns =
    [
        ("Area Code (FAO)", Areas.Fao), ("Area Code (M49)", Areas.M49), ("Area Code (ISO3)", Areas.Iso3),
        ("iso3", Areas.Iso3),
        ("Area Code", null), ("Country Code", null), ("Area Code (ISO2)", null),
    ];

    public FaostatLayout(string[] header)
    {
        // R and its FAOSTAT package write "Area Code (M49)" as Area.Code..M49. and area_code__m49_.
        var folded = Array.ConvertAll(header, Names.Fold);
        int At(params string[] names) =>
            names.Select(name => Array.IndexOf(folded, Names.Fold(name))).FirstOrDefault(index => index >= 0, -1);

        Width = header.Length;
        (AreaCode, AreaSystem) = AreaColumns.Select(column => (Index: At(column.Header), column.System))
            .FirstOrDefault(column => column.Index >= 0, (-1, null));
        AreaName = At("Area", "Country");
        ItemCode = At("Item Code (FAO)", "Item Code", "Item Code (CPC)");
        IsCpc = ItemCode == At("Item Code (CPC)");
        (ItemName, Element, Unit, Source) = (At("Item"), At("Element Code"), At("Unit"), At("Source Code"));
        (Year, FlagDescription) = (At("Year", "Year Code"), At("Flag Description"));
        IsHeadCounts = ItemCode < 0 && Element < 0 && ItemName >= 0 && At("head") >= 0;

        // The wide layout has a column Y1961 for each year, and may have Y1961F for its flag.
        var value = IsHeadCounts ? At("head") : At("Value");
        Values = value >= 0 && Year >= 0 ? [(null, value, At("Flag"))]
            : [.. header.Index()
                .Where(cell => cell.Item is ['Y' or 'y', _, _, _, _] && cell.Item[1..].All(char.IsAsciiDigit))
                .Select(cell => ((int?)int.Parse(cell.Item[1..], CultureInfo.InvariantCulture), cell.Index,
                    At(cell.Item + "F")))];
    }

    public int Width { get; }

    public int AreaCode { get; }

    /// <summary>Null if the header does not say.</summary>
    public string? AreaSystem { get; }

    public int AreaName { get; }

    public int ItemCode { get; }

    public bool IsCpc { get; }

    public int ItemName { get; }

    public int Element { get; }

    public int Unit { get; }

    public int Source { get; }

    public int Year { get; }

    public int FlagDescription { get; }

    /// <summary>Whether it is a plain list of iso3, year, item and head.</summary>
    public bool IsHeadCounts { get; }

    /// <summary>The columns of figures. The year is null where each row has its own.</summary>
    public (int? Year, int Value, int Flag)[] Values { get; }

    /// <summary>The columns that it would need to be a file of figures.</summary>
    public List<string> Lacking =>
    [
        .. new (string Name, bool Found)[]
        {
            ("Area Code", AreaCode >= 0), ("Item Code", ItemCode >= 0 || IsHeadCounts),
            ("Element Code", Element >= 0 || IsHeadCounts), ("Year, Value", Values.Length > 0),
        }.Where(column => !column.Found).Select(column => column.Name),
    ];
}
