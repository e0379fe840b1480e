namespace Mizan.Core;

/// <summary>The problems of one kind. Those that say the very same stand together.</summary>
/// <param name="Wordings">The largest in tonnes first.</param>
internal sealed record ProblemKind(List<List<Problem>> Wordings)
{
    public Problem First => Wordings[0][0];

    /// <summary>Those that are not worded as the first is.</summary>
    public List<Problem> Others => [.. Wordings.Skip(1).SelectMany(alike => alike)];

    /// <summary>
    /// By kind, the largest in tonnes first. Those that concern no figure keep their order, at the end.
    /// </summary>
    public static List<ProblemKind> Gather(IEnumerable<Problem> problems) =>
    [
        .. problems.OrderByDescending(problem => problem.StakeT)
            .GroupBy(
                problem => (problem.Severity, problem.Code.Length > 0 ? problem.Code : problem.Message, problem.Answer))
            .Select(
                kind => new ProblemKind([.. kind.GroupBy(problem => problem.Message).Select(alike => alike.ToList())])),
    ];

    /// <summary>The tonnes that problems leave out of the total; null if that is not known.</summary>
    public static double? LeftOut(IEnumerable<Problem> alike) =>
        alike.Where(ProblemCodes.StakeIsLeftOut).Sum(problem => problem.StakeT) is > 0 and var tonnes ? tonnes : null;
}
