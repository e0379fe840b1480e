using Mizan.Benchmarks;

Dictionary<string, Func<Task<Line[]>>> benchmarks = new()
{
    ["parcels"] = Scaling.ParcelsAsync,
};

if (args.FirstOrDefault(name => !benchmarks.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark {unknown}. Name none, or some of: {string.Join(", ", benchmarks.Keys)}.");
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
