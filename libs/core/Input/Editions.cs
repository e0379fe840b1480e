namespace Mizan.Core;

internal static class Editions
{
    /// <summary>
    /// Whether the edition lacks the method of a table. If so, and the table has rows, they are checked, and a warning
    /// says that they are left out.
    /// </summary>
    public static bool LeavesOut(this Calculation calculation, TableSchema table, params Edition[] withMethod)
    {
        var lacks = !withMethod.Contains(calculation.Edition);
        if (lacks && calculation.AllRows(table).Count > 0)
        {
            calculation.Problems.Warn(
                Places.Of(table.Name), Messages.TableNeedsEdition(calculation.Edition, table.Name, withMethod[0]));
        }

        return lacks;
    }
}
