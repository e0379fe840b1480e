namespace Mizan.Soils;

/// <summary>A row of <c>soil_cells</c>.</summary>
internal readonly struct CellYear(BulkRow row)
{
    public BulkRow Bulk => row;

    public SoilCellRow Given { get; } = (SoilCellRow)row.Message;

    public int Year => Given.Year;

    /// <summary>The whole row, for what is rare: a problem, or a factor of the user's.</summary>
    public Row Row => row.Row;

    /// <summary>A scope for its estimate, and for what is said of every row.</summary>
    public Scope Reporting => row.Reporting(Year, Given.Cell);

    public Quantity? Cell(ColumnName column) => row.Cell(column);
}
