using System.Globalization;
using System.Text.RegularExpressions;
using Mizan.Tables.Grids;
using Mizan.Tables.Reading;

namespace Mizan.Tables.Submitted;

/// <summary>Reads the workbooks that Parties submit: the CRT, and the older CRF.</summary>
internal sealed partial class SubmissionReader(string file, SheetPackage package, bool whole)
{
    private static readonly List<DataRow> Layouts = DataFiles.Read("submitted/tables");

    /// <summary>The files that paths name. A folder stands for the workbooks in it.</summary>
    public static List<SourceFile> FilesAt(IEnumerable<string> paths) =>
    [
        .. paths.SelectMany(path => Directory.Exists(path)
            ? Directory.GetFiles(path).Order(StringComparer.Ordinal).Select(SourceFile.At)
                .Where(file => file.IsWorkbook && !file.IsAside).DefaultIfEmpty(SourceFile.At(path))
            : [SourceFile.At(path)]),
    ];

    /// <summary>Whether a sheet has the name by which a CRT or a CRF is known.</summary>
    public static bool MarksSubmission(string sheet) => sheet == Layouts[0]["crt"] || sheet == Layouts[0]["crf"];

    /// <summary>Whether a file is a CRT or a CRF, by the names of its sheets.</summary>
    public static bool IsSubmission(SourceFile file)
    {
        try
        {
            return file.IsWorkbook
                && Open(file, package => new SubmissionReader(file.Name, package, false).Format is not null);
        }
        catch (UnreadableException)
        {
            return false;
        }
    }

    /// <summary>The workbooks, by Party and year, and within a year the latest submission last.</summary>
    /// <param name="whole">Whether to read the other sectors and the reasons for notation keys too.</param>
    /// <exception cref="InputException">It names each file that is damaged, or is neither a CRT nor a CRF.</exception>
    public static List<Submission> Read(IReadOnlyList<SourceFile> files, bool whole,
        CancellationToken cancellation = default)
    {
        var (read, faults) = (new Submission[files.Count], new Message?[files.Count]);
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,

            // Each file is held whole while it is read.
            MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, 4),
        };
        Parallel.For(0, files.Count, options, i =>
        {
            try
            {
                read[i] = Open(files[i], package => new SubmissionReader(files[i].Name, package, whole).Read());
            }
            catch (UnreadableException unreadable)
            {
                faults[i] = unreadable.Fault;
            }
        });
        List<Problem> errors =
        [
            .. files.Zip(faults).Where(file => file.Second is not null)
                .Select(file => ProblemList.Describe(Severity.Error, null, file.Second!, file.First.Name)),
        ];
        return files.Count == 0 ? throw new InputException(null, Messages.NoFileSent)
            : errors.Count > 0 ? throw new InputException(errors)
            : [
                .. read.OrderBy(one => one.Party, StringComparer.Ordinal).ThenBy(one => one.Year)
                    .ThenBy(one => AgeOf(one.Version), Categories.Order),
            ];
    }

    private string? Format => Array.Find(["crt", "crf"], format => SheetNamed(Layouts[0][format]) is not null);

    private static T Open<T>(SourceFile file, Func<SheetPackage, T> read)
    {
        var input = file.Load();
        if (!input.IsZip)
        {
            throw new UnreadableException(input.IsWorkbook ? Messages.SubmissionNotXlsx : Messages.NotASubmission);
        }

        try
        {
            using var package = new SheetPackage(input);
            return read(package);
        }
        catch (Exception broken) when (broken is InvalidDataException or System.Xml.XmlException or FormatException
            or ArgumentException or InvalidOperationException or IndexOutOfRangeException or IOException
            or OverflowException or NotSupportedException)
        {
            throw new UnreadableException(Messages.FileDamaged);
        }
    }

    /// <summary>The numbers of a submission's name, which are its year and version, in a form that sorts.</summary>
    private static string AgeOf(string version) =>
        string.Join('.', Digits().Matches(version).Select(match => match.Value));

    private static DataRow? CountryNamed(string name)
    {
        var plain = Names.Fold(name.Split('(')[0]);
        return Countries.All.Values.FirstOrDefault(country => Names.Fold(country["name"]) == Names.Fold(name))
            ?? (Countries.All.Values.Where(country => Names.Fold(country["name"].Split('(')[0]) == plain).ToList()
                is [var only] ? only : null);
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^(?:Inventory\s*)?((?:19|20)[0-9]{2})\b|^Base year\D*((?:19|20)[0-9]{2})",
        RegexOptions.IgnoreCase)]
    private static partial Regex YearCell();

    [GeneratedRegex("^[A-Z]{3}(?=[-_]|$)")]
    private static partial Regex PartyCode();

    private Submission Read()
    {
        var format = Format ?? throw new UnreadableException(Messages.NotASubmission);
        var layouts = Layouts.FindAll(layout => whole || layout["needed_for"] is not ("nation" or "detail"));
        string[] beside = [format == "crt" ? "" : "Table3.B(a)s2", whole ? "Table9" : ""];
        var grids = layouts.SelectMany(layout => layout.List(format)).Concat(beside).Select(SheetNamed).OfType<string>()
            .Distinct().ToDictionary(name => name, package.Read);
        var submission = Identify(grids[SheetNamed(Layouts[0][format])!], format == "crt");
        var marks = grids.Values.Aggregate(DecimalMark.None, (all, grid) => all | SubmittedSheet.MarksIn(grid));
        List<SubmittedSheet> Sheets(params string[] names) =>
        [
            .. names.Select(SheetNamed).OfType<string>().Where(grids.ContainsKey).Select(name =>
                new SubmittedSheet(grids[name], whole ? package.Comments(name) : [], submission) { Marks = marks }),
        ];

        layouts.ForEach(layout => AddTable(submission, layout, Sheets(layout.List(format)), layout.List(format)));
        submission.Allocations.AddRange(Sheets(submission.IsCrt ? "Table3.B(a)" : beside[0])
            .SelectMany(sheet => SideBlocks.Allocations(sheet, submission.IsCrt)));
        submission.Reasons.AddRange(Sheets("Table9").SelectMany(SideBlocks.Reasons));
        foreach (var soils in Sheets("Table3.D"))
        {
            var unit = soils.HeaderOf(soils.Columns("soils")["activity"]);
            submission.KgPerSoilUnit = unit.Contains("t") ? Units.KgPerTonne : unit.Contains("kg") ? 1
                : throw new UnreadableException(Messages.SubmissionSoilUnitUnknown);
            SideBlocks.Fractions(soils).ToList()
                .ForEach(fraction => submission.Fractions.TryAdd(fraction.Name, fraction.Value));
        }

        return submission.Groups("enteric").Any() ? submission : throw new UnreadableException(Messages.NotASubmission);
    }

    private static void AddTable(Submission submission, DataRow layout, List<SubmittedSheet> sheets, string[] names)
    {
        var (table, kind) = (layout["table"], layout["kind"]);
        List<Line> lines = [.. sheets.SelectMany(sheet => sheet.Lines(table, signed: kind == "signed"))];
        if (lines.Count == 0 && layout["needed_for"] is "agriculture" or "nation")
        {
            submission.Warnings.Add(Messages.SubmissionSheetMissing(names[0]));
        }

        submission.Tables[table] = lines;
        if (kind == "animals")
        {
            AnimalRows.Arrange(table, lines, layout["within"]);
        }
        else
        {
            RowCodes.Assign(table, lines, layout["within"]);
        }
    }

    /// <summary>The last cells of the first three rows name the year, the submission and the Party.</summary>
    private Submission Identify(Grid first, bool isCrt)
    {
        var last = first.Rows.Where(row => row.Number <= SubmittedSheet.TitleRows)
            .Select(row => row.Cells.Length - 1).DefaultIfEmpty().Max();
        string Title(int number) =>
            Label.Spaced(first.Rows.Where(row => row.Number == number).Select(row => $"{row[last]}")
                .FirstOrDefault(""));
        var (year, version, name) = (YearCell().Match(Title(1)), Title(2), Title(3));
        if (!year.Success)
        {
            throw new UnreadableException(Messages.SubmissionHasNoYear(first.Sheet));
        }

        var code = new[] { version, package.Property("submission-name"), name }
            .Select(text => PartyCode().Match(text ?? "").Value).FirstOrDefault(found => found.Length > 0);
        var country = Countries.All.GetValueOrDefault(code ?? "") ?? CountryNamed(name);

        // The code names a folder, so a Party that has none is known by the letters of its name alone.
        var party = code ?? country?["iso3"] ?? string.Concat(name.Where(char.IsLetterOrDigit).Take(40))
            .ToUpperInvariant();
        return new Submission
        {
            File = file,
            Party = party.Length > 0 ? party : throw new UnreadableException(Messages.SubmissionHasNoYear(first.Sheet)),
            Name = country is not null && Names.Fold(country["name"]) == Names.Fold(name) ? country["name"] : name,
            Country = country?["iso3"] ?? "",
            Year = int.Parse(year.Groups[1].Value + year.Groups[2].Value, CultureInfo.InvariantCulture),
            Version = version,
            IsCrt = isCrt,
        };
    }

    private string? SheetNamed(string name) => package.Sheets.FirstOrDefault(
        sheet => sheet.Replace(" ", "", StringComparison.Ordinal).Equals(name, StringComparison.OrdinalIgnoreCase));
}
