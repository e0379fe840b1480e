namespace Mizan.Reports;

/// <summary>What the output files are written from.</summary>
/// <param name="Address">Where a place stands in the user's files, in words.</param>
public sealed record Report(Inventory Inventory, InventoryResult Result, Language Language, Func<Place, string> Address)
{
    /// <summary>The years that the workbooks cover.</summary>
    public IReadOnlyList<int> Years { get; init; } = [];

    /// <summary>
    /// The result again, with the derivation of <see cref="Years"/>. Null if no file is to be written.
    /// </summary>
    public InventoryResult? Traced { get; init; }

    /// <summary>Ranks the rows of the UNFCCC's Table 7. Null if no file is to be written.</summary>
    public Func<AnalyzeKeyCategoriesRequest, KeyCategoryAnalysis>? KeyCategoriesOf { get; init; }

    /// <summary>The test of each year that has an NE.</summary>
    public IReadOnlyList<InsignificanceTest> Insignificance { get; init; } = [];

    /// <summary>Null if no earlier submission is given.</summary>
    public Baseline? Previous { get; init; }

    /// <summary>Null if it was not analysed.</summary>
    public UncertaintyAnalysis? Uncertainty { get; init; }

    /// <summary>Warnings, assumptions and findings: of reading the files, of compiling, and of the analyses.</summary>
    public IReadOnlyList<Problem> Problems { get; init; } = [];
}
