using System.Collections;
using Google.Protobuf;

namespace Mizan.Core;

/// <summary>
/// The most memory that rows take, from their checks to the reply. The benchmark "memory" sets these figures beside
/// what is measured.
/// </summary>
internal static class Footprint
{
    /// <summary>A row of any table but livestock, in a basic view.</summary>
    public const long Row = 2_500;

    /// <summary>A herd in a basic view. It has an estimate for each gas and pathway, and hands nitrogen on.</summary>
    public const long Herd = 8_000;

    /// <summary>How many times as much a row takes with its activity, factors and intermediate figures.</summary>
    public const double WithFigures = 2.5;

    // How many times as much again a derivation takes, with the analysis that reads it.
    private const double Derived = 6;

    /// <param name="years">How many years are reported.</param>
    public static long Of(IMessage request, int years, bool withFigures, HashSet<int> derivedYears)
    {
        var bytes = 0.0;
        foreach (var table in Schema.Tables)
        {
            var rows = table.RowsIn(request);
            if (rows.Count == 0)
            {
                continue;
            }

            var isHistory = table.Spec.Kind == TableKind.History;
            var reported = isHistory ? YearsOfHistory(rows.Cast<IMessage>(), years) : rows.Count;
            var derived = derivedYears.Count == 0 ? 0
                : isHistory ? reported
                : table.YearsIn(request).Count(derivedYears.Contains);
            var each = (table == Schema.Livestock ? Herd : Row) * LengthOfNames(table, rows);
            bytes += each * ((reported * (withFigures && !isHistory ? WithFigures : 1)) + (derived * Derived));
        }

        return (long)bytes;
    }

    /// <summary>How many times as much the rows take for their long names, which each estimate repeats.</summary>
    private static double LengthOfNames(TableSchema table, IList rows)
    {
        const double LettersOfRow = 100;
        if (!table.HoldsActivity || table.Find(Columns.Name) is not { } name)
        {
            return 1;
        }

        var letters = 0L;
        for (var index = 0; index < rows.Count; index++)
        {
            letters += name.Text((IMessage)rows[index]!)?.Length ?? 0;
        }

        return Math.Max(1, letters / LettersOfRow / rows.Count);
    }

    // A row of history has estimates in later years too. Parcels are summed first.
    private static long YearsOfHistory(IEnumerable<IMessage> rows, int years) =>
        rows.Sum(row => row is LandRow { Parcel.Length: > 0 } ? 1L : Math.Max(1, years));
}
