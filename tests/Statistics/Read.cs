using Mizan.Tables;
using Mizan.Tests.Tables;

namespace Mizan.Tests.Statistics;

internal static class Read
{
    /// <summary>Settings under which a sheep gives 5 kg of enteric CH4, a dairy cow 46 and other cattle 31.</summary>
    public const string Africa = "# settings\nregion,africa\ndevelopment,developing\ntemperature_c,25\n";

    public static InputTables Tables(string tables) =>
        Reader.Files([.. Run.Files(tables).Select(file => Reader.Text(file.Name, file.Text))]);

    /// <summary>What a user is told, by the reader and by the services.</summary>
    public static async Task<List<Problem>> ProblemsAsync(string tables)
    {
        var input = Tables(tables);
        var result = await Run.Compiler.CompileAsync(input.Inventory, new() { ReturnErrors = true }, default);
        return [.. input.ProblemsWith(result.Problems)];
    }
}
