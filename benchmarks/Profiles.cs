namespace Mizan.Benchmarks;

/// <summary>The profiles of deploy/load, twenty times as short, run by k6 against four processes.</summary>
internal static class Profiles
{
    public static async Task<Line[]> RunAsync()
    {
        using Load livestock = new("Mizan.Livestock.dll"), cropland = new("Mizan.Cropland.dll");
        using Load soils = new("Mizan.Soils.dll");
        using Load aggregator = new("Mizan.Aggregator.dll",
            "--livestock", livestock.Address, "--cropland", cropland.Address, "--soils", soils.Address);
        (string, Load)[] services =
            [("livestock", livestock), ("cropland", cropland), ("soils", soils), ("aggregator", aggregator)];
        var lines = new List<Line>();
        foreach (var (name, server) in services)
        {
            // The first round warms the server up.
            await RunAsync("steady", name, server);
            lines.Add(await RunAsync("steady", name, server));
            lines.Add(await RunAsync("step-up", name, server));
        }

        return [.. lines];
    }

    private static async Task<Line> RunAsync(string profile, string service, Load server)
    {
        var tools = Path.Combine(Measure.Root, ".ci/node_modules/.bin");
        var printed = await Measure.RunAsync(
            "env", $"PATH={tools}:{Environment.GetEnvironmentVariable("PATH")}", "LOAD_TOOL=k6", "SHORTEN=20",
            $"TARGET={new Uri(server.Address).Authority}", Path.Combine(Measure.Root, "deploy/load/run"), profile,
            service);
        return new($"k6, {service}, {profile}", printed.Split(": ", 2)[1].Trim());
    }
}
