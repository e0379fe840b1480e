using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Mizan.Workspace.Access;
using Mizan.Workspace.Features;
using Mizan.Workspace.Keeping;
using Mizan.Workspace.Web.Views;
using static Mizan.Workspace.Web.WebRoutes;

namespace Mizan.Workspace.Web;

/// <summary>What the page does once a form has been taken.</summary>
/// <param name="Location">Where to go; null to show the same view afresh.</param>
/// <param name="Undo">The route that takes the change back.</param>
internal sealed record Outcome(string? Location, string? Message = null, string? Undo = null)
{
    public bool Reloads { get; init; }
}

/// <summary>The forms that change an inventory.</summary>
internal static class Actions
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var changing = routes.MapGroup("/web").WithMetadata(new Guard.ChangesData());
        changing.MapPost("/start/{key}",
            (HttpContext http, string key) => StartAsync(http.Visit(), Feature.Named<Starter>(key)));
        var one = changing.MapGroup("/inventories/{id}");
        one.MapPost("/preview", Handler(PreviewAsync));
        one.MapPost("/join", Handler(JoinAsync));
        one.MapPost("/remove-table", Handler(RemoveTableAsync));
        one.MapPost("/answer", Handler(AnswerAsync));
        one.MapPost("/dismiss", Handler(async visit => await DoneAsync(
            visit, await visit.Keeper.ChangeAsync(visit.Saved.Id, "", RevisionKind.Edit, "",
                tables => tables.With([])), null)));
        one.MapPost("/undo", Handler(async visit => await DoneAsync(
            visit, await visit.Keeper.UndoAsync(visit.Saved.Id, visit.Number("change")), Messages.ChangeUndone,
            canUndo: false)));
        one.MapPost("/restore", Handler(async visit => await DoneAsync(
            visit,
            await visit.Keeper.RestoreAsync(visit.Saved.Id, "", visit.Saved.Revision),
            Messages.RevisionRestored(visit.Saved.Revision),
            location: $"/inventories/{visit.Saved.Id}/history")));
        one.MapPost("/freeze", Handler(async visit => await DoneAsync(
            visit, await visit.Keeper.FreezeAsync(visit.Saved.Id, visit.Text("etag"), visit.Text("label")),
            Messages.SubmissionFrozen, canUndo: false)));
        one.MapPost("/delete", Handler(DeleteAsync));
    }

    private static async Task<IResult> DoneAsync(Visit visit, Saved saved, Message? done, bool canUndo = true,
        string? location = null)
    {
        await visit.Keeper.TryJudgeAsync(saved, withChecks: false);
        var undo = canUndo && saved.Revision > visit.Saved.Latest
            ? $"/web/inventories/{saved.Id}/undo?change={saved.Revision}" : null;
        return Results.Json(new Outcome(location, done is null ? null : visit.Language.Text(done), undo));
    }

    private static async Task<IResult> StartAsync(Visit visit, Starter starter)
    {
        visit.Callers.Of(visit.User).RequireEditor();
        var (inventory, problems) = await starter.StartAsync(visit);
        var remarks = problems.Select(problem => new Problem(problem)
        {
            Place = null,
            Subject = $"{problem.Subject} {YearList.Format(problem.Years)}".Trim(),
        }).ToList();
        var saved = remarks.Exists(Verdict.IsError)
            ? throw new InputException([.. remarks.OrderBy(problem => problem.Severity)])
            : await visit.Keeper.CreateAsync(inventory, remarks);
        return Results.Json(new Outcome($"/inventories/{saved.Id}"));
    }

    private static async Task<IResult> PreviewAsync(Visit visit)
    {
        visit.Callers.Of(visit.User).RequireEditor();
        var (brought, remarks) = Uploads.Read(visit.Files("files"), visit.Language);
        var (before, after) = (visit.Saved.Tables, Uploads.Join(visit.Saved.Tables, brought, remarks));
        var (was, will) = (await visit.Keeper.JudgeAsync(before, false), await visit.Keeper.JudgeAsync(after, false));
        return Html(visit.Render<Preview>(new Comparison(before, after, was.Summary, will.Summary)));
    }

    private static async Task<IResult> JoinAsync(Visit visit)
    {
        var (brought, remarks) = Uploads.Read(visit.Files("files"), visit.Language);
        var names = Lists.Few([.. visit.Files("files").Select(file => file.Name)], ", ", most: 5);
        var saved = await visit.Keeper.ChangeAsync(
            visit.Saved.Id, visit.Text("etag"), RevisionKind.Replace, names, tables =>
                Uploads.Join(tables, brought, remarks));
        return await DoneAsync(visit, saved, Messages.FilesJoined(names));
    }

    private static async Task<IResult> RemoveTableAsync(Visit visit)
    {
        var table = Edits.TableNamed(visit.Text("table"));
        var saved = await visit.Keeper.ChangeAsync(visit.Saved.Id, "", RevisionKind.Edit, "",
            tables => tables.With(table, []));
        return await DoneAsync(visit, saved, Messages.TableRemoved(Captions.Of(table, visit.Language)));
    }

    /// <summary>The answer to a finding becomes a row of <c>explanations</c>, signed and dated.</summary>
    private static async Task<IResult> AnswerAsync(Visit visit)
    {
        var table = Schema.Explanations;
        var cells = ((string[])["topic", "category", "gas", "year", "name", "text"])
            .ToDictionary(column => column, visit.Text);
        cells["by"] = Callers.NameOf(visit.User);
        cells["date"] = DateTime.UtcNow.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        if (string.IsNullOrWhiteSpace(cells["text"]))
        {
            throw new InputException(Places.Of("text"), Messages.AnswerIsEmpty);
        }

        // The form names the row, so that sending it twice makes one.
        var row = visit.Text("row") is { Length: > 0 } id ? id : SavedRow.NewId(table);
        var saved = await visit.Keeper.EditAsync(visit.Saved.Id, "", [.. cells.Select(cell =>
            new TableEdit { Table = table.Name, Row = row, Insert = true, Column = cell.Key, Text = cell.Value })]);
        return await DoneAsync(visit, saved, Messages.FindingAnswered);
    }

    private static async Task<IResult> DeleteAsync(Visit visit)
    {
        await visit.Keeper.DeleteAsync(visit.Saved.Id, visit.Text("etag"), force: false);
        return Results.Json(new Outcome("/", visit.Language.Text(Messages.InventoryDeleted)));
    }
}
