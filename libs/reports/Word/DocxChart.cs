using System.Security;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using Mizan.Reports.Workbooks;

namespace Mizan.Reports.Word;

/// <summary>A native chart in DrawingML, with the workbook that Word opens to edit its data.</summary>
internal sealed class DocxChart(ChartBlock chart, Language language)
{
    private const string SheetName = "Data";
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Namespaces = $"""
        xmlns:a="{Schemas}/drawingml/2006/main" xmlns:c="{Schemas}/drawingml/2006/chart"
        xmlns:r="{Schemas}/officeDocument/2006/relationships"
        """;

    // Sizes are in English metric units, of which a centimetre has 360,000.
    private const int Width = DocxWriter.TextWidth * 635;
    private const int ColumnsHeight = 2_900_000;
    private const int BarHeight = 270_000;
    private const int MostYearLabels = 12;

    // Okabe and Ito's colours, which readers who are colour-blind can tell apart.
    private static readonly string[] Colours =
        ["0072B2", "E69F00", "009E73", "56B4E9", "D55E00", "CC79A7", "F0E442", "A6ADB4"];

    public static int MostSeries => Colours.Length;

    private bool IsShares => chart.Kind == ChartKind.Shares;

    /// <summary>The axis that runs along the page starts where the reader does.</summary>
    private string ReadingOrder => language.IsRightToLeft ? "maxMin" : "minMax";

    public static Drawing Add(MainDocumentPart main, ChartBlock chart, Language language)
    {
        var (writer, id) = (new DocxChart(chart, language), $"chart{chart.Caption.Number}");
        var part = main.AddNewPart<ChartPart>(id);
        DocxWriter.Feed(part, writer.Space());
        using var workbook = part.AddEmbeddedPackagePart(EmbeddedPackagePartType.Xlsx, "data").GetStream();
        SheetWriter.Write([writer.Data()], workbook);
        return new Drawing { InnerXml = writer.Inline(id) };
    }

    private static string Escaped(string text) => SecurityElement.Escape(Runs.Clean(text));

    private static string Fill(string colour) => $"<a:solidFill><a:srgbClr val=\"{colour}\"/></a:solidFill>";

    /// <summary>Cells of the workbook, with a copy of what they hold.</summary>
    private static string Cells(string kind, int column, int firstRow, IReadOnlyList<Datum?> cells)
    {
        var letter = Xlsx.ColumnLetters(column);
        var points = cells.Select((cell, index) =>
            cell is null ? "" : $"<c:pt idx=\"{index}\"><c:v>{Escaped($"{cell}")}</c:v></c:pt>");
        return $"""
            <c:{kind}Ref>
              <c:f>{SheetName}!${letter}${firstRow}:${letter}${firstRow + cells.Count - 1}</c:f>
              <c:{kind}Cache><c:ptCount val="{cells.Count}"/>{string.Concat(points)}</c:{kind}Cache>
            </c:{kind}Ref>
            """;
    }

    private Sheet Data()
    {
        var sheet = Sheet.List(SheetName, [("", 30), .. chart.Series.Select(series => (series.Name, 20.0))]);
        foreach (var (row, label) in chart.Labels.Index())
        {
            sheet.Add([label, .. chart.Series.Select(series => (Datum?)series.Values[row])]);
        }

        return sheet;
    }

    private string Inline(string id) => $"""
        <wp:inline xmlns:wp="{Schemas}/drawingml/2006/wordprocessingDrawing" {Namespaces}>
          <wp:extent cx="{Width}" cy="{(IsShares ? BarHeight * (chart.Labels.Length + 1) : ColumnsHeight)}"/>
          <wp:docPr id="{chart.Caption.Number}" name="{id}" descr="{Escaped(chart.Caption.Title.Text(language))}"/>
          <a:graphic>
            <a:graphicData uri="{Schemas}/drawingml/2006/chart"><c:chart r:id="{id}"/></a:graphicData>
          </a:graphic>
        </wp:inline>
        """;

    private string Space() => $"""
        <c:chartSpace {Namespaces}>
          <c:roundedCorners val="0"/>
          <c:chart>
            <c:autoTitleDeleted val="1"/>
            <c:plotArea>
              <c:barChart>
                <c:barDir val="{(IsShares ? "bar" : "col")}"/><c:grouping val="{(IsShares ? "clustered" : "stacked")}"/>
                <c:varyColors val="0"/>
                {string.Concat(chart.Series.Select(Series))}
                <c:gapWidth val="45"/><c:overlap val="100"/><c:axId val="1"/><c:axId val="2"/>
              </c:barChart>
              {LabelAxis()}
              {ValueAxis()}
            </c:plotArea>
            {(IsShares ? "" : "<c:legend><c:legendPos val=\"b\"/><c:overlay val=\"0\"/></c:legend>")}
            <c:plotVisOnly val="1"/><c:dispBlanksAs val="gap"/>
          </c:chart>
          <c:spPr><a:ln><a:noFill/></a:ln></c:spPr>
          <c:txPr>
            <a:bodyPr/>
            <a:p><a:pPr><a:defRPr sz="850">
              <a:latin typeface="{Escaped(language.WordFont)}"/><a:cs typeface="{Escaped(language.WordFont)}"/>
            </a:defRPr></a:pPr></a:p>
          </c:txPr>
          <c:externalData r:id="data"><c:autoUpdate val="0"/></c:externalData>
        </c:chartSpace>
        """;

    private string Series(ChartSeries series, int index) => $"""
        <c:ser>
          <c:idx val="{index}"/><c:order val="{index}"/>
          <c:tx>{Cells("str", index + 1, 1, [series.Name])}</c:tx>
          <c:spPr>{Fill(Colours[index])}</c:spPr><c:invertIfNegative val="0"/>
          {(IsShares ? ValueLabels : "")}
          <c:cat>{Cells("str", 0, 2, [.. chart.Labels.Select(label => (Datum?)label)])}</c:cat>
          <c:val>{Cells("num", index + 1, 2, [.. series.Values.Select(value => (Datum?)value)])}</c:val>
        </c:ser>
        """;

    private static string ValueLabels => """
        <c:dLbls>
          <c:numFmt formatCode='[&gt;=0.05]0.0"%";[&gt;0]"&lt;0.1%";0.0"%"' sourceLinked="0"/>
          <c:dLblPos val="outEnd"/>
          <c:showLegendKey val="0"/><c:showVal val="1"/><c:showCatName val="0"/><c:showSerName val="0"/>
          <c:showPercent val="0"/><c:showBubbleSize val="0"/>
        </c:dLbls>
        """;

    private string LabelAxis() => $"""
        <c:catAx>
          <c:axId val="1"/><c:scaling><c:orientation val="{(IsShares ? "maxMin" : ReadingOrder)}"/></c:scaling>
          <c:delete val="0"/><c:axPos val="{(IsShares ? "l" : "b")}"/>
          <c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>
          <c:spPr><a:ln>{Fill("7A8690")}</a:ln></c:spPr>
          <c:txPr><a:bodyPr rot="0" vert="horz"/><a:p><a:pPr><a:defRPr/></a:pPr></a:p></c:txPr>
          <c:crossAx val="2"/><c:crosses val="autoZero"/>
          <c:tickLblSkip val="{(IsShares ? 1 : ((chart.Labels.Length - 1) / MostYearLabels) + 1)}"/>
        </c:catAx>
        """;

    /// <summary>Small amounts need their decimals, and large ones their thousands.</summary>
    private string ValueAxis() => $"""
        <c:valAx>
          <c:axId val="2"/><c:scaling><c:orientation val="{(IsShares ? ReadingOrder : "minMax")}"/></c:scaling>
          <c:delete val="{(IsShares ? 1 : 0)}"/><c:axPos val="{(IsShares ? "b" : "l")}"/>
          {(IsShares ? "" : $"<c:majorGridlines><c:spPr><a:ln>{Fill("E3E8EC")}</a:ln></c:spPr></c:majorGridlines>")}
          <c:numFmt formatCode="{(chart.Series.Any(series => series.Values.Any(IsLarge)) ? "#,##0" : "General")}"
            sourceLinked="0"/>
          <c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/>
          <c:spPr><a:ln><a:noFill/></a:ln></c:spPr>
          <c:crossAx val="1"/><c:crosses val="autoZero"/><c:crossBetween val="between"/>
        </c:valAx>
        """;

    private static bool IsLarge(double? value) => Math.Abs(value ?? 0) >= 100;
}
