namespace Mizan.Reports.Submissions;

/// <summary>One implied factor of several Parties, the highest first. Each Party stands with its latest year.</summary>
internal sealed record PeerFactors(string Parameter, string Key,
    List<(AuditedWorkbook Book, ImpliedFactor Factor)> Parties)
{
    /// <summary>
    /// The factors that two Parties or more have: the farthest from the defaults in CO2 equivalent first.
    /// </summary>
    public static List<PeerFactors> Of(SubmissionServiceAuditResponse audit) =>
    [
        .. from party in audit.Workbooks.GroupBy(book => book.Party)
        let book = party.Last()
        from factor in book.Factors
        group (Book: book, Factor: factor) by (factor.Parameter, factor.Key) into peers
        where peers.Count() > 1
        orderby peers.Sum(peer => Math.Abs(peer.Factor.Co2ET)) descending
        select new PeerFactors(peers.Key.Parameter, peers.Key.Key,
            [.. peers.OrderByDescending(peer => peer.Factor.Value)]),
    ];
}
