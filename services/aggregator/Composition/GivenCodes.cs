namespace Mizan.Aggregator;

/// <summary>
/// Reads the column <c>category</c> in the codes that the settings name, and never guesses between them.
/// </summary>
internal static class GivenCodes
{
    public static bool AreCrt(Calculation calculation) => calculation.Settings.Key(Columns.Codes) == ReportingCodes.Key;

    /// <summary>The IPCC's code for a row's own. Null, with an error, if the codes in use have no such one.</summary>
    public static string? Category(Row row)
    {
        var (code, areCrt) = (row.Key(Columns.Category)!, AreCrt(row.Calculation));
        var category = !areCrt ? Categories.Known(code)
            : ReportingCodes.Dotted(code) is null ? null
            : ReportingCodes.Category(code);
        if (category is null)
        {
            row.Error(areCrt ? Messages.NotACrtCode(code) : Messages.OnlyACrtCode(code), Columns.Category);
        }

        return category;
    }

    /// <summary>
    /// Refuses a row of <c>emissions</c> that fits only the CRT's codes, unless the settings name the codes. If they
    /// do, a row that fits only the other ones draws a warning.
    /// </summary>
    public static void CheckFit(Row row)
    {
        var (given, code) = ((EmissionRow)row.Message, row.Key(Columns.Category)!);
        if (code[0] is '1' or '2' || Categories.Known(code) is null || ReportingCodes.Dotted(code) is null)
        {
            return;
        }

        var asCrt = ReportingCodes.Category(code);
        var byName = CodeSigns.FitsName(asCrt, row.Name).CompareTo(CodeSigns.FitsName(code, row.Name));
        var leaning = byName != 0 ? byName : LeaningOfFigure(given, code, asCrt);
        var (ipccName, crtName) = (Categories.Nearest(code)!.Name, Categories.Nearest(asCrt)!.Name);
        switch (row.Calculation.Settings.Key(Columns.Codes))
        {
            case null when leaning > 0:
                row.Error(Messages.CodesUnsaid(code, ipccName, ReportingCodes.Name(code) ?? crtName), Columns.Category);
                break;
            case ReportingCodes.Key when leaning < 0:
                row.Warn(Messages.CodeFitsIpcc(code, ReportingCodes.Name(code) ?? crtName, ipccName), Columns.Category);
                break;
            case not (null or ReportingCodes.Key) when byName > 0:
                row.Warn(Messages.CodeFitsCrt(code, ipccName, ReportingCodes.Name(code) ?? crtName), Columns.Category);
                break;
        }
    }

    /// <summary>Above 0 if the code, gas and sign fit the CRT alone, and below 0 if they fit the IPCC alone.</summary>
    private static int LeaningOfFigure(EmissionRow given, string code, string asCrt)
    {
        // A notation key, or a 0, may stand in any cell of a table.
        var figure = given.HasEmissionsT ? given.EmissionsT : given.Co2ET;
        bool FitsFigure(string category, bool isLand, bool fitsGas) =>
            figure == 0 || (fitsGas && (figure > 0 || CodeSigns.CanRemove(category, given.Gas, isLand)));

        // The Guidelines have no 3.A.3, which is the CRT's swine.
        var nearest = Categories.Nearest(code)!.Code;
        var isListed = nearest == code || !Categories.All.Any(other => Categories.Parent(other.Code) == nearest);
        var (isIpccLand, isCrtLand) = (Categories.IsLand(code), ReportingCodes.IsLand(code));
        var fitsIpcc = isListed && FitsFigure(
            code, isIpccLand, (isIpccLand && given.Lulucf == "yes") || CodeSigns.FitsGas(code, given.Gas));
        var fitsCrt = FitsFigure(
            asCrt, isCrtLand,
            isCrtLand || (ReportingCodes.GasesOf(code)?.Contains(given.Gas) ?? CodeSigns.FitsGas(asCrt, given.Gas)));
        return fitsCrt.CompareTo(fitsIpcc);
    }
}
