using Mizan.Reports.Submissions;

namespace Mizan.Cli;

/// <summary>The reconciliation of an import, and an audit, for a terminal.</summary>
internal sealed class SubmissionText(TextWriter output, Language language)
{
    public void Write(SubmissionServiceImportResponse import)
    {
        foreach (var party in import.Parties)
        {
            foreach (var year in party.Reconciliation.GroupBy(figure => figure.Year))
            {
                output.WriteLine(Say(Messages.ReconciliationOf(party.Inventory.Settings.Name, party.Party, year.Key)));
                Write(year, Messages.ByMizan, figure => SubmissionWords.Basis(figure, language));
                foreach (var figure in year.Where(figure => figure.Causes.Count > 0))
                {
                    output.WriteLine(
                        $"  {figure.Code} {figure.Gas}: {string.Join(' ', figure.Causes.Select(language.Message))}");
                }

                output.WriteLine();
            }
        }

        output.WriteLine(Say(Messages.ReconciliationNote));
    }

    public void Write(SubmissionServiceAuditResponse audit)
    {
        output.WriteLine(
            Say(Messages.AuditCounts(audit.Workbooks.Count, audit.Workbooks.Sum(book => book.Comparisons),
                audit.Findings.Count)));
        output.WriteLine(Say(Messages.AuditNote(audit.Gwp.ToUpperInvariant())));
        foreach (var kind in audit.Findings.GroupBy(finding => finding.Kind))
        {
            var table = new TextTable(">" + Say(Messages.AtStake), Say(Messages.TheParty), Say(Messages.Year),
                Say(Messages.TheCell), Say(Messages.TheQuestion));
            foreach (var finding in kind)
            {
                table.Add(TextTable.Kt(finding.Co2ET, 1), finding.Party, $"{finding.Year}", finding.Cell,
                    $"{SubmissionWords.Label(finding, language)}: {language.Message(finding.Question)}");
            }

            output.WriteLine();
            output.WriteLine(Say(SubmissionWords.Heading(kind.Key)));
            table.Write(output);
        }

        foreach (var book in audit.Workbooks)
        {
            output.WriteLine();
            output.WriteLine($"{book.Name} ({book.Party}), {book.Year}: {Say(Messages.FactorsBesideDefaults)}");
            WriteFactors(book);
            output.WriteLine();
            output.WriteLine($"{book.Name} ({book.Party}), {book.Year}: {Say(Messages.SectorWithDefaults)}");
            Write(book.WithDefaults, Messages.ByDefaults, figure => SubmissionWords.Caveat(figure, language));
        }

        WriteParties(audit);
    }

    private static string Number(bool exists, double value) => exists ? LeafText.Number(value) : "";

    private void Write(IEnumerable<ComparedFigure> figures, Message computed, Func<ComparedFigure, string> note)
    {
        var table = new TextTable(Say(Messages.Code), Say(Messages.Category), Say(Messages.Gas),
            ">" + Say(Messages.ByTheParty),
            ">" + Say(computed), ">" + Say(Messages.TheGap), "");
        foreach (var figure in figures)
        {
            table.Add(figure.Code, SubmissionWords.Name(figure, language), figure.Gas,
                Number(figure.HasReportedKt, figure.ReportedKt),
                Number(figure.HasComputedKt, figure.ComputedKt),
                figure.HasGapPercent ? TextTable.Number(figure.GapPercent, 2) + "%" : "", note(figure));
        }

        table.Write(output);
    }

    private void WriteFactors(AuditedWorkbook book)
    {
        var table = new TextTable(Say(Messages.TheFactor), Say(Messages.Source), ">" + Say(Messages.Value),
            ">" + Say(Messages.TheDefault),
            Say(Messages.Range), ">" + Say(Messages.AboveDefault), Say(Messages.TheCell));
        foreach (var factor in book.Factors)
        {
            table.Add(factor.Parameter, Names.Display(factor.Key, language), LeafText.Number(factor.Value),
                Number(factor.HasDefaultValue, factor.DefaultValue),
                factor.HasLow ? Say(Messages.Span(LeafText.Number(factor.Low), LeafText.Number(factor.High))) : "",
                factor.HasDefaultValue ? TextTable.Kt(factor.Co2ET, 1) : "", factor.Cell);
        }

        table.Write(output);
    }

    private void WriteParties(SubmissionServiceAuditResponse audit)
    {
        foreach (var (index, peers) in PeerFactors.Of(audit).Index())
        {
            output.Write(index == 0 ? $"\n{Say(Messages.PartiesSideBySide)}\n" : "");
            var values = peers.Parties.Select(
                peer => $"{peer.Book.Party} {LeafText.Number(SignificantDigits.Round(peer.Factor.Value, 3))}");
            output.WriteLine($"{peers.Parameter}, {Names.Display(peers.Key, language)}: {string.Join(", ", values)}");
        }
    }

    private string Say(Message text) => language.Text(text);
}
