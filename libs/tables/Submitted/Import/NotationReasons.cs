namespace Mizan.Tables.Submitted;

/// <summary>
/// Makes the rows of Table 9 into <c>explanations</c>. It names a source by a path of names, not by a code.
/// </summary>
internal static class NotationReasons
{
    private static readonly string[] CodedTables =
        ["summary", "agriculture", "soils", "lime_urea", "energy", "industry", "land", "waste"];

    public static void Add(YearImport import, List<Herd> herds)
    {
        var codes = CodedTables.SelectMany(table => import.Submission[table].Select(line => (Table: table, Line: line)))
            .Where(row => ReportingCodes.Dotted(row.Line.Code) is not null && !row.Line.Label.IsOther)
            .ToLookup(row => Names.Fold(row.Line.Name), row => row.Line.Code);
        foreach (var reason in import.Submission.Reasons)
        {
            var steps = Array.ConvertAll(reason.Path, Label.Parse);
            var code = steps.Aggregate("", (above, step) => CodeOf(step, above, codes[Names.Fold(step.Name)]));
            var gas = Selectors.ReportedGas.Canonical(reason.Gas) ?? "";
            var isEnteric = Categories.Within(code, "3.A");
            var herd = isEnteric || Categories.Within(code, "3.B")
                ? herds.Find(herd => Names.Fold(herd.Label) == Names.Fold(steps[^1].Name))
                : null;

            if (herd is not null)
            {
                import.Explain(reason.Text, reason.Address, Species.CategoryOf(herd.Animal, isEnteric), gas,
                    herd.Source);
            }
            else if (code.Length > 1 && !Categories.Within(code, "5.F") && (gas.Length > 0 || code[0] == '2'))
            {
                // The row may be about a part of the category alone, so its text keeps the name of that part.
                var category = ReportingCodes.Category(code switch { "3.D" => "3.D.1", "3.E" => "3.E.2", _ => code });
                import.Explain($"{steps[^1].Name}: {reason.Text}", reason.Address, category, gas, SourceOf(code));
            }
        }
    }

    private static string SourceOf(string code) =>
        ReportingCodes.Source(code) is var source && source != code ? source : "";

    // Below their second level, the CRF's codes of agriculture are not the CRT's.
    private static string CodeOf(Label step, string above, IEnumerable<string> named) =>
        named.Concat(step.Code is ['3', '.', _] or [not '3', '.', ..] ? [step.Code] : [])
            .FirstOrDefault(code => ReportingCodes.Dotted(code) == code
                && (above.Length == 0 || Categories.Within(code, above))) ?? above;
}
