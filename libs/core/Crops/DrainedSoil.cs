namespace Mizan.Core;

/// <summary>How carbon and nitrogen both read a row of <c>organic_soils</c>, so that the two always agree.</summary>
internal static class DrainedSoil
{
    /// <summary>Whether the row follows the 2013 Wetlands Supplement, which builds on the 2006 Guidelines.</summary>
    public static bool FollowsSupplement(Scope row) =>
        row.Edition != Edition.Gpg2000 && row.Key(Selectors.WetlandsSupplement) == "yes";

    /// <summary>
    /// The scope in which to look a factor up. The Supplement takes boreal soil to be poor and other soil to be rich;
    /// that is said only where the default depends on it.
    /// </summary>
    public static Scope For(Scope row, Parameter factor)
    {
        if (!FollowsSupplement(row) || row.Key(Selectors.NutrientStatus) is not null)
        {
            return row;
        }

        var status = row.Key(Selectors.PeatClimate) == "boreal" ? "poor" : "rich";
        var soil = row.With(Selectors.NutrientStatus, status);
        if (soil.FactorOnRow(factor) is null
            && soil.DefaultEntry(factor)?.Selectors.Any(pair => pair.Selector == Selectors.NutrientStatus) == true)
        {
            row.Assume(Messages.KeyTaken(Selectors.NutrientStatus, status));
        }

        return soil;
    }
}
