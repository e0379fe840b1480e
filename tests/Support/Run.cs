using System.Text;
using Mizan.Aggregator;
using Mizan.Cli;
using Mizan.Tables;

namespace Mizan.Tests.Support;

/// <summary>Runs Mizan in this process, as a caller or a user would.</summary>
internal static class Run
{
    public static Compiler Compiler { get; } = Engine.LocalCompiler();

    public static InventoryService.InventoryServiceClient Client { get; } = Engine.InProcess().Inventories;

    /// <summary>
    /// An inventory from tables in CSV, each under a line such as "# livestock". The lines of "# settings" need no
    /// header.
    /// </summary>
    public static Inventory Inventory(string tables)
    {
        var input = InventoryReader.Read("test",
            Files(tables).Select(file => new InputFile(file.Name, Encoding.UTF8.GetBytes(file.Text))));
        Assert.DoesNotContain(input.Problems, problem => problem.Severity == Severity.Error);
        return input.Inventory;
    }

    public static Inventory Example(string name) => InventoryReader.Read(Repository.PathOf("examples", name)).Inventory;

    public static InventoryResult Compile(string tables, bool derivation = false) =>
        Compile(Inventory(tables), derivation);

    public static InventoryResult Compile(Inventory inventory, bool derivation = false) =>
        Client.Compile(new CompileRequest
        {
            Inventory = inventory,
            DerivationYears =
            { derivation ? Enumerable.Range(Limits.FirstYear, Limits.LastYear - Limits.FirstYear + 1) : [] },
        }).Result;

    /// <summary>Every problem and finding.</summary>
    public static IReadOnlyList<Problem> Check(string tables) =>
        Client.Check(new CheckRequest { Inventory = Inventory(tables) }).Problems;

    /// <summary>The errors of an inventory that must be refused.</summary>
    public static IReadOnlyList<Problem> Errors(string tables) =>
        Assert.Throws<InputException>(() => Compile(tables)).Problems;

    public static async Task<Printed> CommandAsync(params string[] args)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var code = await Cli.Program.RunAsync(args, output, TextWriter.Synchronized(error));
        return new Printed(code, output.ToString(), error.ToString());
    }

    public static List<(string Name, string Text)> Files(string tables)
    {
        var files = ("\n" + tables).Split("\n# ")[1..].Select(part => part.Split('\n', 2))
            .ToDictionary(part => part[0].Trim(), part => part.Length > 1 ? part[1].Trim() : "");
        files["settings"] = ("setting,value\n" + files.GetValueOrDefault("settings", "")
            .Replace("setting,value\n", "", StringComparison.Ordinal)).Trim();
        return [.. files.Select(file => (file.Key + ".csv", file.Value + "\n"))];
    }
}

internal sealed record Printed(int ExitCode, string Output, string Error);
