namespace Mizan.Tables.Submitted;

/// <summary>A Party's emissions as it reported them, with nothing worked out again: for a recalculation.</summary>
internal static class ReportedFigures
{
    /// <summary>An inventory of <c>emissions</c> alone, whose names are the sources that the import computes.</summary>
    public static Inventory Of(PartyImport party)
    {
        var inventory = new Inventory { Settings = new Settings(party.Inventory.Settings) };
        inventory.Settings.Selectors.Clear();
        foreach (var year in party.Years)
        {
            var import = year.Into(inventory);
            AddAnimals(import);
            AddFields(import);
            OtherSources.AddAgriculture(import);
            OtherSources.AddOtherSectors(import);
        }

        return inventory;
    }

    private static void AddAnimals(YearImport import)
    {
        var herds = Herd.AllOf(import.Submission);
        foreach (var (table, code, gas) in Herd.Tables)
        {
            // One row of the table may serve several herds.
            foreach (var served in herds.GroupBy(herd => herd[table]).Where(row => !row.Key["emission"].IsEmpty))
            {
                var source = served.ToList() is [var only] ? only.Source : served.Key.Animal;
                import.Copy(code, gas, served.Key["emission"], source,
                    Species.CategoryOf(served.Key.Animal, table == Herd.Enteric));
            }
        }
    }

    private static void AddFields(YearImport import)
    {
        void Copy(string table, string code, string gas, string name, string column = "emission")
        {
            if (import.Submission.Find(table, code)[column] is { IsEmpty: false } cell)
            {
                import.Copy(code, gas, cell, name);
            }
        }

        const string Gas = Gases.NitrousOxide;
        foreach (var (source, code) in SoilRows.Inputs)
        {
            Copy(SoilRows.Table,
                source == "manure" && SoilRows.IsOrganicUndivided(import.Submission) ? "3.D.1.b" : code, Gas, source);
        }

        Copy(SoilRows.Table, "3.D.1.f", Gas, "organic_soil");
        Copy(SoilRows.Table, "3.D.1.g", Gas, "other");
        Copy(SoilRows.Table, "3.D.2.a", Gas, "soils/volatilised");
        Copy(SoilRows.Table, "3.D.2.b", Gas, "soils/leached");
        Copy(Herd.Nitrogen, "3.B.5", Gas, "manure/volatilised", "volatilised_emission");
        Copy(Herd.Nitrogen, "3.B.5", Gas, "manure/leached", "leached_emission");
        Array.ForEach(OtherSources.Additives, one => Copy("lime_urea", one.Code, Gases.CarbonDioxide, one.Material));
    }
}
