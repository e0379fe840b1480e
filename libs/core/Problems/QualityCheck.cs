using System.Globalization;

namespace Mizan.Core;

/// <summary>A quality check, as the catalogue describes it. Its code is that of the message which it gives.</summary>
internal sealed class QualityCheck(DataRow row)
{
    public static IReadOnlyDictionary<string, QualityCheck> All { get; } =
        DataFiles.Catalogue("checks").ToDictionary(row => row["code"], row => new QualityCheck(row));

    public string Code => row["code"];

    /// <summary>The heading that it stands under in the manual.</summary>
    public string Group => row["group"];

    /// <summary>The IPCC section that asks for it.</summary>
    public string Section => row["section"];

    /// <summary>Where it fires. The IPCC names few limits, so these are ours.</summary>
    public double[] Limits { get; } =
        Array.ConvertAll(row.List("limits"), limit => double.Parse(limit, CultureInfo.InvariantCulture));

    public string FiresWhen =>
        string.Format(CultureInfo.InvariantCulture, row["fires_when"], [.. Limits.Cast<object>()]);

    public static double Limit(string code) => All[code].Limits[0];

    public string SectionIn(Edition edition) => row[$"{edition}_section"] is { Length: > 0 } own ? own : Section;
}
