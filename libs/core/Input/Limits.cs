namespace Mizan.Core;

/// <summary>The most that one request may ask for. Each is well above real use.</summary>
internal static class Limits
{
    public const int RowsPerTable = 2_000_000;
    public const int FirstYear = 1900;
    public const int LastYear = 2200;
    public const int Years = 200;
    public const int Draws = 1_000_000;

    /// <summary>How many look-ups one row of <c>factors</c> may serve by listing keys.</summary>
    public const int KeyCombinations = 10_000;
}
