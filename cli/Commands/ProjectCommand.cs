using System.CommandLine;
using Mizan.Reports;
using Mizan.Reports.Projections;

namespace Mizan.Cli;

internal sealed class ProjectCommand
{
    private readonly Argument<string> source = CommonOptions.Input();

    private readonly Option<int> last =
        new("--to") { Description = Messages.UsageProjectTo.English, HelpName = "YEAR", Required = true };

    private readonly Option<int?> draws =
        new("--draws") { Description = Messages.UsageProjectDraws.English, HelpName = "N" };

    private readonly Option<long> seed =
        new("--seed") { Description = Messages.UsageSeed.English, HelpName = "N", DefaultValueFactory = _ => 1 };

    private readonly Option<string> folder =
        new("--out") { Description = Messages.UsageProjectOut.English, HelpName = "DIR" };

    public static Command Create()
    {
        var own = new ProjectCommand();
        return new Command("project", Messages.UsageProject.English)
        {
            own.source, own.last, own.draws, own.seed, own.folder,
        }.Runs(own.RunAsync);
    }

    private async Task RunAsync(Invocation invocation)
    {
        var (parsed, target) = (invocation.Parsed, invocation.Parsed.GetValue(folder));
        var path = parsed.GetRequiredValue(source);
        var folders = target is null ? [] : OutOption.Folders(target, [path]);
        var input = invocation.Load(path);
        var request =
            new ProjectRequest
            {
                Inventory = input.Inventory,
                To = parsed.GetValue(last),
                Seed = parsed.GetValue(seed),
            };
        request.Codes = invocation.Codes;
        if (parsed.GetValue(draws) is { } count)
        {
            request.Draws = count;
        }

        var projection = await invocation.CallAsync(input, () => invocation.Engine.Inventories
            .ProjectAsync(request, cancellationToken: invocation.Cancellation).ResponseAsync);
        var (language, remarks) = (invocation.Language, invocation.Remarks(input, projection.Problems));
        foreach (var one in folders)
        {
            OutputFolder.Write(one, ProjectionFiles.For(projection, language), invocation.Cancellation);
            remarks += language.Text(Messages.FilesAreIn(one)) + "\n";
        }

        invocation.Print(projection, () => ProjectionFiles.Rows(projection),
            output => new ProjectionText(output, projection, language).Write(), remarks);
    }
}
