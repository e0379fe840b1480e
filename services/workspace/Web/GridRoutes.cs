using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Mizan.Reports;
using Mizan.Tables.Writing;
using Mizan.Workspace.Keeping;
using Mizan.Workspace.Web.Views;
using static Mizan.Workspace.Web.WebRoutes;

namespace Mizan.Workspace.Web;

/// <summary>
/// What the page's script reads and sends, as JSON: a table, its edits, and how the inventory stands.
/// </summary>
internal static class GridRoutes
{
    private const int RevisionsSearched = 100;

    public static void Map(IEndpointRouteBuilder routes)
    {
        var one = routes.MapGroup("/web/inventories/{id}");
        one.MapGet("/table", Handler(TableAsync));
        one.MapGet("/defaults", Handler(async visit => Results.Json(await Defaults.OfAsync(visit, TableOf(visit)))));
        one.MapGet("/state", Handler(StateAsync));
        one.MapPost("/edits", Handler(EditAsync)).WithMetadata(new Guard.ChangesData());
        one.MapGet("/years", Handler(YearsAsync));
        one.MapGet("/tables.xlsx", (HttpContext http) => File(
            new("tables.xlsx", stream => stream.Write(Workbook(http.Visit().Saved.Tables))), http.Visit()));
        one.MapGet("/frozen.json", Handler(FrozenAsync));
    }

    private static TableSchema TableOf(Visit visit) => Edits.TableNamed(visit.Text("table"));

    private static async Task<IResult> TableAsync(Visit visit) => Results.Json(new
    {
        columns = GridColumn.AllOf(TableOf(visit), visit.Saved.Tables.Settings, visit.Language),
        quantity = TableOf(visit).Spec.Quantity,
        years = YearList.Parse(visit.Saved.Tables.Settings.Years) ?? [],
        state = await StateOfAsync(visit, visit.Saved, SavedTables.None, withChecks: false),
    });

    /// <summary>Nothing, if the page knows this revision and its findings already.</summary>
    private static async Task<IResult> StateAsync(Visit visit) =>
        visit.Number("since") == visit.Saved.Revision && visit.Text("checked") == "true"
            ? Results.NoContent()
            : Results.Json(await StateOfAsync(visit, visit.Saved, await KnownAsync(visit), withChecks: true));

    private static async Task<IResult> EditAsync(Visit visit)
    {
        using var body = new StreamReader(visit.Request.Body);
        try
        {
            var request = EditInventoryRequest.Parser.ParseJson(await body.ReadToEndAsync(visit.Cancellation));
            var saved = await visit.Keeper.EditAsync(visit.Saved.Id, "", request.Edits);
            return Results.Json(await StateOfAsync(visit, saved, await KnownAsync(visit), withChecks: false));
        }
        catch (Exception fault) when (fault is InvalidProtocolBufferException or InvalidJsonException)
        {
            throw new BadHttpRequestException("The body is not the JSON of an EditInventoryRequest.");
        }
        catch (ConflictException refused)
        {
            var recent = await visit.Keeper.RevisionsAsync(visit.Saved, int.MaxValue, RevisionsSearched);
            return Results.Json(
                new { conflicts = refused.Conflicts.Select(conflict => Question(visit, conflict, recent)) },
                statusCode: StatusCodes.Status409Conflict);
        }
    }

    private static object Question(Visit visit, Conflict conflict, List<InventoryRevision> recent)
    {
        var (cell, table) = (conflict.Change, Edits.TableNamed(conflict.Change.Table));
        var author = recent.Find(revision => revision.Changes.Any(change =>
            change.Row == cell.Row && (conflict.RowIsGone || change.Column == cell.Column)))?.Author;
        var who = author is { Length: > 0 } ? author : visit.Language.Text(Messages.SomeoneElse);
        string Shown(string text) =>
            text.Length == 0
                ? visit.Language.Text(Messages.EmptyCell) : Captions.Cell(table, cell.Column, text, visit.Language);

        return new
        {
            row = cell.Row,
            column = cell.Column,
            theirs = cell.Before,
            gone = conflict.RowIsGone,
            where = string.Join(" · ", Captions.Cell(cell, visit.Language)),
            text = visit.Language.Text(conflict.RowIsGone
                ? Messages.TheyRemovedTheRow(who, Shown(cell.After))
                : Messages.TheySavedYouTyped(who, Shown(cell.Before), Shown(cell.After))),
        };
    }

    /// <summary>The tables as the page last saw them, if it shows one.</summary>
    private static async Task<SavedTables> KnownAsync(Visit visit) =>
        visit.Number("since") is var since && since == visit.Saved.Revision ? visit.Saved.Tables
        : visit.Text("table").Length > 0 && since > 0 ? (await visit.Keeper.OpenAsync(visit.Saved.Id, since)).Tables
        : SavedTables.None;

    /// <summary>
    /// The heading's totals; and for the table in view, its rows as runs of the known ones, and its faults.
    /// </summary>
    private static async Task<object> StateOfAsync(Visit visit, Saved saved, SavedTables known, bool withChecks)
    {
        var (verdict, words) = (await visit.Keeper.TryJudgeAsync(saved, withChecks), visit.Words);
        var table = Schema.Find(visit.Text("table"));
        return new
        {
            revision = saved.Revision,
            name = Captions.Inventory(saved.About.Name, visit.Language),
            @checked = verdict?.Summary.HasFindingCount == true,
            standing = visit.Render<Tally>(new Tallied(saved, verdict?.Summary)),
            totals = verdict?.Summary.Totals.Where(year => year.WithLand.HasCo2ET).ToDictionary(
                year => year.Year,
                year => words.Amount(year.WithLand.Co2ET) is var (figure, unit)
                    ? words.Text(Messages.YearsNetTotal(year.Year, $"\u2066{figure}\u2069", unit)) : ""),
            runs = table is null
                ? null : Differences.Runs(known[table], saved.Tables[table]).Select(object (run) => run.Row is { } row
                ? new { id = row.Id, cells = row.Filled.ToDictionary(column => column, column => row[column]) }
                : new { start = run.Start, count = run.Count }),
            marks = verdict?.Problems.Where(problem => problem.Severity is Severity.Error or Severity.Warning
                && problem.Place?.Table == table?.Name && table is not null)
                .Select(problem => new
                {
                    row = table == Schema.Settings ? table.Name : saved.Tables.RowAt(problem.Place)?.Id,
                    column = problem.Place.Column,
                    error = Verdict.IsError(problem),
                    text = visit.Language.Message(problem),
                }),
        };
    }

    /// <summary>Refuses years that there can be no workbook for.</summary>
    private static async Task<IResult> YearsAsync(Visit visit)
    {
        var summary = (await visit.Keeper.JudgeAsync(visit.Saved, withChecks: false)).Summary;
        if (visit.Years.Trim().Length > 0 && summary.Totals.Count > 0)
        {
            ReportMaker.Years(new InventoryResult { Years = { summary.Totals.Select(total => total.Year) } },
                visit.Years);
        }

        return Results.NoContent();
    }

    private static async Task<IResult> FrozenAsync(Visit visit)
    {
        var result = await visit.Keeper.ResultAsync(visit.Saved)
            ?? throw new InputException(null, Messages.RevisionNotFrozen(visit.Saved.Revision));
        var json = new JsonFormatter(JsonFormatter.Settings.Default.WithIndentation()).Format(result) + "\n";
        return File(new OutputFile("frozen-result.json",
            stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(json))), visit);
    }

    /// <summary>All the tables, with what could not be read standing in its cell as it was typed.</summary>
    private static byte[] Workbook(SavedTables tables)
    {
        var sheets = Sheet.Of(tables.ToInventory());
        foreach (var (text, place) in tables.Unread.Select(cell => (cell.Text, cell.Problem.Place)))
        {
            var sheet = sheets.Single(one => one.Table.Name == place.Table);
            if (!sheet.Fields.Exists(field => field.Name == place.Column))
            {
                // The columns of units come after those of the fields.
                var end = sheet.Fields.Count;
                sheet.Fields.Add(SavedRow.FieldOf(sheet.Table, place.Column)!);
                var rows = sheet.IsSettings ? [.. sheet.Rows, [place.Column, null]] : sheet.Rows
                    .Select(Datum?[] (row, index) => [.. row[..end], index == 0 ? place.Column : null, .. row[end..]])
                    .ToList();
                sheet.Rows.Clear();
                sheet.Rows.AddRange(rows);
            }

            var column = sheet.Fields.FindIndex(field => field.Name == place.Column);
            sheet.Rows[1 + (sheet.IsSettings ? column : place.Row)][sheet.IsSettings ? 1 : column] = text;
        }

        return WorkbookWriter.Write(sheets, Language.English, withHelp: false);
    }
}
