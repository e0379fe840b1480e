using Mizan.Benchmarks;

if (args is ["no-op", .. var flags])
{
    return Calls.Serve(args[0], flags);
}

Dictionary<string, Func<Task<Line[]>>> benchmarks = new()
{
    ["agreement"] = Agreement.RunAsync,
    ["herds"] = Herds.RunAsync,
    ["unlike-herds"] = Herds.UnlikeAsync,
    ["estimate"] = Calls.EstimateAsync,
    ["compile"] = Calls.CompileAsync,
    ["start"] = Commands.StartAsync,
    ["run-herds"] = Commands.HerdsAsync,
    ["size"] = Commands.SizeAsync,
    ["countries"] = Commands.CountriesAsync,
    ["monte-carlo"] = MonteCarlo.RunAsync,
    ["uncertainty"] = MonteCarlo.WholeAsync,
    ["safeguards"] = Safeguards.RunAsync,
    ["provinces"] = Provinces.RunAsync,
    ["parcels"] = Scaling.ParcelsAsync,
    ["nid"] = Documents.NidAsync,
    ["soil-cells"] = SoilCells.RunAsync,
    ["memory"] = Footprints.RunAsync,
    ["k6"] = Profiles.RunAsync,
    ["exchange"] = Exchange.RunAsync,
    ["edit"] = Editing.RunAsync,
    ["soak"] = Calls.SoakAsync,
    ["audit"] = Audits.RunAsync,
    ["projections"] = Projections.RunAsync,
};

if (args.FirstOrDefault(name => !benchmarks.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no benchmark {unknown}. Name none, or some of: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

Console.WriteLine("| Work | Measured | Beside | Measured | Ratio | Aim |");
Console.WriteLine("|---|---|---|---|---|---|");
foreach (var name in args.Length == 0 ? [.. benchmarks.Keys] : args)
{
    foreach (var line in await benchmarks[name]())
    {
        Console.WriteLine(line);
    }
}

return 0;
