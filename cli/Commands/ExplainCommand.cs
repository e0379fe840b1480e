using System.CommandLine;

namespace Mizan.Cli;

internal static class ExplainCommand
{
    public static Command Create()
    {
        var path = CommonOptions.Input();
        var year = new Option<int?>("--year") { Description = Messages.UsageYear.English };
        var category = new Option<string>(
            "--category")
        { Description = Messages.UsageCategory.English, HelpName = "CODE" };
        var source = new Option<string>("--source") { Description = Messages.UsageSource.English };
        var gas = new Option<string>("--gas") { Description = Messages.UsageGas.English };
        var depth = new Option<int?>("--depth") { Description = Messages.UsageDepth.English, HelpName = "N" };
        var withoutLand = new Option<bool>("--without-land") { Description = Messages.UsageWithoutLand.English };
        var scenario = new Option<string>("--scenario") { Description = Messages.UsageScenario.English };
        var last = new Option<int?>("--to") { Description = Messages.UsageExplainTo.English, HelpName = "YEAR" };
        var command = new Command("explain", Messages.UsageExplain.English)
        {
            path, year, category, source, gas, depth, withoutLand, scenario, last,
        };
        return command.Runs(async invocation =>
        {
            var parsed = invocation.Parsed;
            var input = invocation.Load(parsed.GetRequiredValue(path));
            var request = new ExplainRequest
            {
                Inventory = input.Inventory,
                Category = parsed.GetValue(category) ?? "",
                Source = parsed.GetValue(source) ?? "",
                Gas = parsed.GetValue(gas) ?? "",
                WithoutLand = parsed.GetValue(withoutLand),
                Codes = invocation.Codes,
                Scenario = parsed.GetValue(scenario) ?? "",
            };
            if (parsed.GetValue(last) is { } to)
            {
                request.To = to;
            }

            if (parsed.GetValue(year) is { } asked)
            {
                request.Year = asked;
            }

            if (parsed.GetValue(depth) is { } levels)
            {
                request.Depth = levels;
            }

            var response = await invocation.CallAsync(
                input, () => invocation.Engine.Inventories.ExplainAsync(request,
                    cancellationToken: invocation.Cancellation).ResponseAsync);
            var tree = new ExplanationTree(response, parsed.GetValue(depth), new LeafText(input, invocation.Language),
                invocation.Language);
            invocation.Print(response, tree.CsvRows, tree.Write, invocation.Remarks(input, response.Problems));
        });
    }
}
