using System.CommandLine;
using Mizan.Tables;

namespace Mizan.Cli;

internal static class RunCommand
{
    public static Command Create()
    {
        var inputs =
            new Argument<string[]>("INPUT") { Description = CommonOptions.InputHelp, Arity = ArgumentArity.OneOrMore };
        var command = new Command("run", Messages.UsageRun.English)
        {
            inputs, ByOption.Create(), PreviousOption.Create(),
        };
        OutOption.AddTo(command);
        return command.Runs(invocation => RunAsync(invocation, invocation.Parsed.GetRequiredValue(inputs)));
    }

    private static async Task RunAsync(Invocation invocation, string[] paths)
    {
        if (paths.Length > 1 && invocation.Parsed.GetValue<string>(PreviousOption.Name) is not null)
        {
            throw new InputException(null, Messages.PreviousNeedsOneInput);
        }

        // Nothing is printed or written until every input has passed.
        var files = OutOption.Of(invocation, paths);
        var outcomes = new Outcome[paths.Length];
        await Parallel.ForAsync(0, paths.Length, invocation.Cancellation,
            async (i, _) => outcomes[i] = await CompileAsync(invocation, paths, files, i));

        string Headed(string text, int i) => paths.Length == 1 || text.Length == 0 ? text : $"{paths[i]}:\n{text}";
        if (outcomes.Any(outcome => outcome.Text is null))
        {
            var refusals =
                outcomes.Select((outcome, i) => outcome.Text is null ? Headed(outcome.Remarks + "\n", i) : "");
            throw new RefusedException(string.Concat(refusals).TrimEnd());
        }

        foreach (var outcome in outcomes.Where(outcome => outcome.WriteFiles is not null))
        {
            outcome.Remarks += outcome.WriteFiles!();
        }

        Print(invocation, [.. outcomes.Select(outcome => outcome.Text!)]);
        invocation.Error.Write(string.Concat(outcomes.Select((outcome, i) => Headed(outcome.Remarks, i))));
    }

    private static async Task<Outcome> CompileAsync(Invocation invocation, string[] paths, OutOption? files, int index)
    {
        try
        {
            var input = invocation.Load(paths[index]);
            var view = invocation.Format == "json" ? View.Full : View.WithoutFigures;
            var request = files?.Request(input) ?? new CompileRequest { Inventory = input.Inventory, View = view };
            var response = await invocation.CallAsync(input,
                () => invocation.Engine.Inventories.CompileAsync(request,
                    cancellationToken: invocation.Cancellation).ResponseAsync);
            var previous = await PreviousOption.CompareAsync(invocation, input, response.Result);
            var remarks = invocation.Remarks(input, response.Result.Problems.Concat(previous?.Remarks ?? []));
            var writeFiles = files?.Prepare(index, input, response, previous);
            var text = Render(invocation, response.Result, Unread(input, invocation.Language), paths.Length == 1);
            if (previous is not null && invocation.Format == "table")
            {
                text += output => output.WriteLine();
                text += output => new RecalculationText(output, previous.Comparison, invocation.Language).Write();
            }

            return new Outcome(text, remarks, writeFiles);
        }
        catch (RefusedException refused)
        {
            return new Outcome(null, refused.Message);
        }
    }

    /// <summary>
    /// The writing of a result. One of several is kept as its text, which is far smaller than the result.
    /// </summary>
    private static Action<TextWriter> Render(
        Invocation invocation, InventoryResult result, string[] unread, bool isAlone)
    {
        if (isAlone)
        {
            return output => Write(output, invocation, result, unread);
        }

        using var text = new StringWriter { NewLine = "\n" };
        Write(text, invocation, result, unread);
        return Copier(text.ToString());
    }

    private static Action<TextWriter> Copier(string text) => output => output.Write(text);

    private static string[] Unread(InputTables input, Language language) =>
        [.. input.Unread.Select(problem => input.Locate(problem.Place, language)).Distinct()];

    private static void Write(TextWriter output, Invocation invocation, InventoryResult result, string[] unread)
    {
        switch (invocation.Format)
        {
            case "json":
                foreach (var estimate in invocation.Codes == ReportingCodes.Key
                    ? result.Estimates.Concat(result.Uncounted) : [])
                {
                    estimate.ReportingCode = ReportingCodes.Of(estimate);
                }

                output.Write(Invocation.Json(result));
                break;
            case "csv":
                Csv.Write(output, RunRows.Of(invocation, result));
                break;
            default:
                new RunSummary(output, invocation.Language, result, invocation.Codes)
                    .Write(ByOption.Of(invocation), unread);
                break;
        }
    }

    private static void Print(Invocation invocation, Action<TextWriter>[] texts)
    {
        var output = invocation.Output;
        var (opening, between, closing) = invocation.Format switch
        {
            "json" => texts.Length == 1 ? ("", "", "\n") : ("[\n", ",\n", "\n]\n"),
            "csv" => (string.Join(',', RunRows.Header(invocation)) + "\n", "", ""),
            _ => ("", "\n", "\n"),
        };
        for (var i = 0; i < texts.Length; i++)
        {
            output.Write(i == 0 ? opening : between);
            texts[i](output);
        }

        output.Write(closing);
        output.Flush();
    }

    /// <summary><paramref name="Text"/> is null if the input was refused.</summary>
    private sealed record Outcome(Action<TextWriter>? Text, string Remarks, Func<string>? WriteFiles = null)
    {
        public string Remarks { get; set; } = Remarks;
    }
}
