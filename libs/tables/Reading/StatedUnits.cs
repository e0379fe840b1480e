using System.Text.RegularExpressions;
using Mizan.Tables.Grids;

namespace Mizan.Tables.Reading;

/// <summary>
/// Holds titles, bands and footnotes against the columns. "Herds (1000 head)" above a table of head is an error.
/// </summary>
internal sealed partial class StatedUnits(Grid grid, Header header, Layout layout, Origins origins)
{
    private static readonly HashSet<string> OtherUnits =
    [
        "000", "000s", "1000", "1000s",
        .. Names.Words("thousand thousands million millions mille millier milliers lakh kt gg"),
        .. Names.Words("ألف آلاف بالألف بالآلاف مليون ملايين بالمليون"),
        .. Names.Words("feddan feddans dunum dunums dunam donum acre acres km2 quintal quintals quintaux qx"),
        .. Names.Words("فدان أفدنة بالفدان دونم بالدونم قنطار بالقنطار أردب بالأردب"),
    ];

    /// <summary>Whether the text speaks of thousands, or of a unit that no column has.</summary>
    public static bool NamesOther(string text) =>
        Names.Words(text).Exists(word => OtherUnits.Contains(word.TrimStart('_')));

    /// <summary>
    /// The column of activity data whose mass a unit contradicts, unless the unit fits another column.
    /// </summary>
    public static Field? Misfit(Header header, string unit) =>
        header.Fields.Exists(pair => UnitText.Fits(unit, pair.Field.Spec.Unit))
        ? null
        : header.Fields.Select(pair => pair.Field)
            .FirstOrDefault(field => field.Spec.Notation && UnitText.HasMass(field.Spec.Unit)
                && UnitText.Conflicts(unit, field.Spec.Unit));

    /// <param name="isUnit">Whether the cells are known to give units.</param>
    /// <returns>Whether a problem was listed.</returns>
    public bool Check(GridRow row, bool isUnit = false)
    {
        // The table for key categories alone may be in any unit.
        if (Schema.Find(layout.Table.Name) is null)
        {
            return false;
        }

        var (at, texts) = (Origins.At(grid, row.Number), row.Filled.Select(cell => cell.ToString()).ToList());
        if (texts.Find(text => (isUnit ? [text] : UnitParts(text)).Any(Contradicts)) is { } stated)
        {
            origins.Error(at, Messages.StatedUnitNotConverted(stated));
        }
        else if (header.Across.Count > 0 && texts.Find(NamesOtherColumn) is { } band)
        {
            origins.Error(at, Messages.StatedUnitAcrossYears(band, layout.Quantity!.Name));
        }
        else if (texts.Find(
            text => NamesOther(text) || UnitParts(text).Any(unit => Misfit(header, unit) is not null)) is { } title)
        {
            origins.Warn(at, Messages.TitleScaleNotApplied(title));
        }
        else
        {
            return false;
        }

        return true;
    }

    private static IEnumerable<string> UnitParts(string text) =>
        UnitPart().Matches(text).Select(match => match.Groups[1].Value);

    /// <summary>
    /// Kilograms and CO2 equivalents are the units of some columns, so they contradict only figures that have no header
    /// of their own.
    /// </summary>
    private bool Contradicts(string unit) => NamesOther(unit)
        || (header.Across.Count > 0 && layout.Table.Spec.Kind == TableKind.Activity
            && !unit.Contains("/h", StringComparison.Ordinal)
            && UnitText.Conflicts(unit, layout.Quantity!.Spec.Unit));

    private bool NamesOtherColumn(string text) =>
        layout.Find(text) is { Kind: FieldKind.Number } field && field.Name != layout.Quantity!.Name
            && header.ColumnOf(field.Name) is null
        && layout.Table.Name != "factors";

    // What stands in brackets, after "unit:", or after a word for "in".
    [GeneratedRegex(
        @"[(\[]([^()\[\]]{1,60})[)\]]|\b(?:units?|unités?|الوحدة)\s?:(?<1>.{1,60})|\b(?:in|en)\s(?<1>\S{1,20})|\b(?<1>بال\S{1,20})",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitPart();
}
