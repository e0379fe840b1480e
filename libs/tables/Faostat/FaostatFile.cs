using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using nietras.SeparatedValues;

namespace Mizan.Tables.Faostat;

/// <summary>
/// One CSV file of FAOSTAT, in any layout. It is read as a stream, and only the figures that Mizan has a use for are
/// kept.
/// </summary>
internal sealed class FaostatFile
{
    private const string Stocks = "5111";
    private const string NationalReports = "3051";
    private const string NoFlags = "_NOFLAG";
    private const int MostErrors = 20;

    private readonly FaostatLayout layout;
    private readonly ProblemList problems;
    private readonly Dictionary<(string Code, string Name), Area> areas = [];
    private readonly Dictionary<(string Flag, string Description), string> flags = [];
    private readonly int thisYear = DateTime.UtcNow.Year;
    private int errors;
    private bool hasBareZero;

    private FaostatFile(string name, FaostatLayout layout, ProblemList problems) =>
        (Name, this.layout, this.problems) = (name, layout, problems);

    public string Name { get; }

    public IReadOnlyCollection<Area> Areas => areas.Values;

    /// <summary>Null if the header does not say.</summary>
    public string? AreaSystem => layout.AreaSystem;

    /// <summary>A CSV file, or the files of figures in a zip archive. Whatever is wrong with them is listed.</summary>
    public static List<FaostatFile> Read(
        string path, Func<string, Stream> open, ProblemList problems, CancellationToken cancellation)
    {
        try
        {
            using var stream = open(path);
            if (!IsZip(path, stream))
            {
                return Read(path, stream, problems, required: true, cancellation) is { } file ? [file] : [];
            }

            // An archive also holds lists of flags, areas and items, which have no figures.
            using var archive = new ZipArchive(stream);
            List<FaostatFile> files =
                [.. archive.Entries.Where(entry => entry.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
                    && !HasTwin(entry.Name, archive.Entries.Select(other => other.Name)))
                .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
                .Select(entry => Read($"{path}/{entry.FullName}", entry.Open(), problems, required: false,
                    cancellation)).OfType<FaostatFile>()];
            if (files.Count == 0)
            {
                problems.Error(null, Messages.FaoZipWithoutFigures(path));
            }

            return files;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException
            or NotSupportedException)
        {
            problems.Error(null, Messages.CannotBeRead(path, failure.Message));
            return [];
        }
    }

    /// <summary>
    /// Whether it is the copy without flags of another file. There, a figure that FAO marks as missing is a plain 0.
    /// </summary>
    public static bool HasTwin(string path, IEnumerable<string> others) =>
        Path.GetFileName(path).Replace(NoFlags, "", StringComparison.OrdinalIgnoreCase) is var flagged
        && flagged != Path.GetFileName(path)
        && others.Any(other => flagged.Equals(Path.GetFileName(other), StringComparison.OrdinalIgnoreCase));

    private static bool IsZip(string path, Stream stream)
    {
        if (!stream.CanSeek)
        {
            return false;
        }

        var starts = stream.ReadByte() == 'P' && stream.ReadByte() == 'K';
        stream.Position = 0;
        return starts || path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
    }

    private static FaostatFile? Read(string name, Stream stream, ProblemList problems, bool required,
        CancellationToken cancellation)
    {
        // Codes and figures are ASCII, so a file with no byte order mark is read as Latin-1, and its names are mended
        // after.
        using var text = new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        using var reader = Sep.Reader(options => options with
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.All,
            DisableColCountCheck = true,
            CreateToString = SepToString.OnePool(maximumStringLength: 128),
        }).From(text);
        var layout = new FaostatLayout(reader.MoveNext() ? reader.Current[..].ToStringsArray() : []);
        if (layout.Lacking is { Count: > 0 } lacking)
        {
            if (required)
            {
                problems.Error(null, Messages.FaoColumnsMissing(name, lacking));
            }

            return null;
        }

        var file = new FaostatFile(name, layout, problems);
        while (file.errors < MostErrors && reader.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            file.Add(reader.Current);
        }

        if (file.hasBareZero && name.Contains(NoFlags, StringComparison.OrdinalIgnoreCase))
        {
            problems.Warn(null, Messages.FaoNoFlags(name));
        }

        return file;
    }

    private static string Cell(SepReader.Row row, int column) => column < 0 ? "" : row[column].ToString();

    private static string Mended(string text) =>
        !Ascii.IsValid(text) && text.All(letter => letter <= byte.MaxValue)
            && Encoding.Latin1.GetBytes(text) is var bytes && Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : text;

    private void Add(SepReader.Row row)
    {
        if (row.ColCount != layout.Width)
        {
            if (!row.Span.IsWhiteSpace())
            {
                Refuse(Messages.FaoCellCount(Name, row.LineNumberFrom, row.ColCount, layout.Width));
            }

            return;
        }

        // Files of emissions give each figure twice: as FAO has it, and as the country reported it.
        var element = layout.IsHeadCounts ? Stocks : Codes.Plain(Cell(row, layout.Element));
        if (!Codes.IsActivity(element) || Codes.Plain(Cell(row, layout.Source)) == NationalReports)
        {
            return;
        }

        var key = (Code: Cell(row, layout.AreaCode), Name: Cell(row, layout.AreaName));
        var area = areas.TryGetValue(key, out var known) ? known : areas[key] = new Area(key.Code, Mended(key.Name));
        var series = layout.IsHeadCounts ? Codes.FindNamed(Cell(row, layout.ItemName), element)
            : Codes.Find(Cell(row, layout.ItemCode), layout.IsCpc, element);
        if (series is null)
        {
            area.OtherItems.Add((Codes.CountsAnimals(element),
                Mended(Cell(row, layout.ItemName >= 0 ? layout.ItemName : layout.ItemCode))));
        }
        else if (Codes.Scale(Cell(row, layout.Unit), element) is not { } scale)
        {
            Refuse(Messages.FaoUnknownUnit(Name, row.LineNumberFrom, Cell(row, layout.Unit), series.Column, series));
        }
        else
        {
            foreach (var (year, value, flag) in layout.Values)
            {
                AddFigure(row, area, series, year, Cell(row, value), Cell(row, flag), scale);
            }
        }
    }

    private void AddFigure(SepReader.Row row, Area area, Series series, int? columnYear, string cell, string flag,
        double scale)
    {
        var year = columnYear
            ?? (int.TryParse(Codes.Plain(Cell(row, layout.Year)), CultureInfo.InvariantCulture, out var given)
                ? given : 0);
        if (year < Limits.FirstYear)
        {
            Refuse(Messages.FaoBadYear(Name, row.LineNumberFrom, Cell(row, layout.Year)));
            return;
        }

        // An old file leaves a missing figure empty. A new one writes 0, and flags it.
        var isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) && number >= 0;
        var isMissing = cell.Length == 0 || (isNumber && number == 0 && flag is "M" or "O");
        if (!isNumber && !isMissing)
        {
            Refuse(Messages.FaoBadFigure(Name, row.LineNumberFrom, Mended(cell)));
            return;
        }

        hasBareZero |= !isMissing && number == 0 && flag.Length == 0;

        // Files of emissions also hold projections.
        var reading = new Reading(isMissing ? null : Math.Round(number * scale, 6),
            Described(flag, Cell(row, layout.FlagDescription)));
        if (year <= thisYear && !area.Readings.TryAdd((series, year), reading)
            && area.Readings[(series, year)].Value != reading.Value)
        {
            Refuse(Messages.FaoSecondFigure(Name, row.LineNumberFrom, area.Name, series.Column, series, year));
        }
    }

    // The letters changed their meaning between releases (A was "aggregate", and is "official"), so FAO's own words are
    // kept.
    private string Described(string flag, string description) =>
        flags.TryGetValue((flag, description), out var text) ? text
        : flags[(flag, description)] = description.Length > 0 ? Mended(description)
        : flag.Length > 0 ? $"flag {flag}" : "";

    private void Refuse(Message message)
    {
        errors++;
        problems.Error(null, message);
    }
}
