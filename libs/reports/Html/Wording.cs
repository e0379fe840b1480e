using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;

namespace Mizan.Reports.Html;

/// <summary>Numbers, names and sentences as a reader of one language sees them.</summary>
public sealed partial class Wording(Language language, Func<Place, string> address)
{
    private const int MostDecimals = 12;

    private readonly NumberFormatInfo numbers =
        new() { NegativeSign = "−", NumberGroupSeparator = language.ThousandsSeparator };

    public Language Language => language;

    public string Direction => language.IsRightToLeft ? "rtl" : "ltr";

    /// <summary>A formula with its subscripts: N₂O.</summary>
    public static string Gas(string gas) => gas.StartsWith("HFC", StringComparison.Ordinal) ? gas
        : string.Concat(gas.Select(letter => char.IsAsciiDigit(letter) ? (char)('₀' + letter - '0') : letter));

    /// <summary>
    /// Text, escaped and set apart from its neighbours. With no Arabic in it, as in -5, it runs from left to right.
    /// </summary>
    public static MarkupString Bdi(string text) => new(
        $"{(text.StartsWith(' ') ? " " : "")}<bdi{(Arabic().IsMatch(text) ? "" : " dir=\"ltr\"")}>{Part.Encoder.Encode(text.TrimStart(' '))}</bdi>");

    public static string Years(IEnumerable<int> years) =>
        YearList.Format(years).Replace(" ", ", ", StringComparison.Ordinal);

    public string Text(Message text) => language.Text(text);

    public MarkupString Html(Problem problem) =>
        language.Template(problem) is { } template ? Html(template, language.Arguments(problem)) : Bdi(problem.Message);

    /// <summary>A template of this language, escaped. Each argument keeps its own direction of writing.</summary>
    public MarkupString Html(string template, IEnumerable<object?> arguments)
    {
        var translated = language.IsRightToLeft ? StartOfCode().Replace(template, "\u200E") : template;
        var isolated =
            arguments.Select(argument => Bdi(Convert.ToString(argument, CultureInfo.InvariantCulture) ?? "").Value);
        return new(string.Format(CultureInfo.InvariantCulture, Part.Encoder.Encode(translated), [.. isolated]));
    }

    /// <summary>Text that keeps this language's direction wherever it stands.</summary>
    public string Directed(string text) => language.IsRightToLeft && text.Length > 0 ? $"\u2067{text}\u2069" : text;

    public string Address(Place? place) => place is null ? "" : Directed(address(place));

    /// <summary>To one decimal, or to two digits where that would show a small amount as 0.</summary>
    public string Number(double value) =>
        value != 0 && Math.Abs(value) < 0.1 ? Digits(value, 2) : (value + 0).ToString("N1", numbers);

    public string Significant(double value) => Digits(value, 6);

    public string Percent(double percent) => (Math.Round(percent, 1) + 0).ToString("N1", numbers) + "%";

    public string Change(double percent) => (Math.Round(percent, 1) > 0 ? "+" : "") + Percent(percent);

    /// <summary>A change in per cent. A sign would mislead for a sink, so there words say which way it went.</summary>
    public MarkupString Trend(Total start, Total end)
    {
        if (start.Co2ET == 0 || !end.HasCo2ET)
        {
            return new("–");
        }

        var percent = 100 * (end.Co2ET - start.Co2ET) / start.Co2ET;
        var words = (start.Co2ET < 0, end.Co2ET, Math.Round(percent, 1)) switch
        {
            (true, > 0, _) => Messages.SinkBecameSource,
            (false, < 0, _) => Messages.SourceBecameSink,
            (true, _, > 0) => Messages.RemovalsUp(Percent(percent)),
            (true, _, < 0) => Messages.RemovalsDown(Percent(-percent)),
            _ => null,
        };
        return words is null ? Bdi(Change(percent)) : Html(language.Template(words), words.Arguments);
    }

    /// <summary>A table, column or key, in words.</summary>
    public string Key(string key) => Names.Display(key, language);

    /// <summary>What an input cell or a factor is, in plain words. Empty where its name says as much.</summary>
    public string Title(Leaf leaf) =>
        FactorTitles.Of(leaf.Name) is { } title
            ? Text(title) : language != Language.English ? Key(leaf.Name) : "";

    /// <summary>
    /// The name of a category. That of an animal alone would not tell its enteric methane from its manure.
    /// </summary>
    public string Name(string code) => Categories.Within(code, "3.A") && code.Split('.') is { Length: > 3 } levels
        ? $"{OwnName(string.Join('.', levels[..3]))}: {OwnName(code)}"
        : OwnName(code);

    public string CodeAndName(string code) => $"{Isolated(code)} {Name(code)}";

    /// <summary>The parts of an estimate's source: its keys in words, and the user's names as they are.</summary>
    public IEnumerable<string> Source(Estimate estimate) => estimate.Place?.Table == Schema.Emissions.Name
        ? [estimate.Source]
        : estimate.Source.Split('/').Select((part, index) => index == 0 || IsSourceKey(part) ? Key(part) : part);

    /// <summary>"animal=sheep, region=africa", in words.</summary>
    public IEnumerable<string> Selectors(string selectors) =>
        selectors.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2) switch
        {
            ["name" or "year", var name] => name,
            [var selector, var keys] when Catalogue.Selectors.ContainsKey(selector) =>
                $"{Key(selector)}: {Lists.Few([.. keys.Split(' ').Select(Key)], " / ", most: 4)}",
            _ => pair,
        });

    /// <summary>What the symbol of an equation stands for; empty if it has no plain name.</summary>
    public string Symbol(string symbol) => language.Meaning(symbol) is { Length: > 0 } meaning ? meaning
        : language.Step(symbol) is var words && words != symbol ? words
        : "";

    public string Edition(string key) => key switch
    {
        "ipcc2006" => Text(Messages.Edition2006),
        "ipcc2019" => Text(Messages.Edition2019),
        "gpg2000" => Text(Messages.GoodPracticeGuidance2000),
        _ => key,
    };

    [GeneratedRegex(@"\p{IsArabic}")]
    private static partial Regex Arabic();

    // After an Arabic word, 3.B, 1990-2023 and --out are shown back to front unless a left-to-right mark comes first.
    [GeneratedRegex(@"(?<= )(?=--\w|\d+(\.?[A-Z]|[-,]\d))")]
    private static partial Regex StartOfCode();

    private static bool IsSourceKey(string part) =>
        part is "volatilised" or "leached" || Core.Selectors.Animal.Keys.Contains(part)
            || Core.Selectors.Crop.Keys.Contains(part);

    private string OwnName(string code) =>
        language.CategoryName(code).Replace("N2O", "N₂O", StringComparison.Ordinal)
            .Replace("CO2", "CO₂", StringComparison.Ordinal);

    private string Isolated(string code) => language.IsRightToLeft ? $"\u2066{code}\u2069" : code;

    /// <summary>At least this many significant digits, with no exponent and no zeros after the last.</summary>
    private string Digits(double value, int digits)
    {
        var decimals = Math.Min(SignificantDigits.Decimals(value, digits), MostDecimals);
        return value.ToString("#,0." + new string('#', decimals), numbers) is var text and not "−0" ? text : "0";
    }
}
