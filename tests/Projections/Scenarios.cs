namespace Mizan.Tests.Projections;

/// <summary>The tables that the tests of projections share.</summary>
internal static class Scenarios
{
    public const string Africa =
        "# settings\nregion,africa\ndevelopment,developing\ntemperature_c,25\nclimate_zone,tropical_dry\n";
    public const string Flock = Africa + "# livestock\nyear,animal,head\n2020,sheep,1000\n2020,goats,400\n";
    public const string Header =
        "# scenarios\nscenario,measure,table,column,animal,manure_system,change,value,cost_per_year\n";

    public const string Cows =
        "year,animal,head,live_weight_kg,feeding_situation,maintenance_class,milk_kg_day,digestibility_percent,ym";

    public static ProjectResponse Projected(string tables, int to) => Projected(Run.Inventory(tables), to);

    public static ProjectResponse Projected(Inventory inventory, int to) =>
        Run.Client.Project(new() { Inventory = inventory, To = to });
}
