using System.Text;
using Mizan.Tables.Writing;

namespace Mizan.Tables;

/// <summary>Empty tables to fill in, with help for each column.</summary>
internal static class Templates
{
    /// <summary>Writes a workbook if the path ends in .xlsx, and else a folder of CSV files.</summary>
    /// <param name="language">"en" or "ar".</param>
    /// <exception cref="InputException">The path is taken and <paramref name="force"/> is not given.</exception>
    public static void Write(string path, string language, bool force)
    {
        var (destination, words) = (new Destination(path, force), LanguageOf(language));
        switch (destination.Format)
        {
            case OutputFormat.Workbook:
                destination.WriteFile(Workbook(words));
                break;
            case OutputFormat.Json:
                throw new InputException(null, Messages.JsonHasNoTemplates);
            default:
                // File names stay in Latin letters, which every system and archive keeps.
                var tables = Sheet.Blank(words)
                    .Select(sheet => Destination.Csv(sheet with { Name = sheet.Table.Name }));
                destination.WriteFolder(
                    [.. tables, new InputFile("columns.md", Encoding.UTF8.GetBytes(ColumnReference.Markdown(words)))]);
                break;
        }
    }

    public static void WriteWorkbook(Stream stream, string language) => stream.Write(Workbook(LanguageOf(language)));

    private static Language LanguageOf(string code) => Language.Find(code) ?? Language.English;

    private static byte[] Workbook(Language language) =>
        WorkbookWriter.Write(Sheet.Blank(language), language, withHelp: true);
}
