namespace Mizan.Reports.Word.Nid;

/// <summary>What has changed since the last submission.</summary>
internal sealed class RecalculationText(Draft draft)
{
    public void WriteForSector()
    {
        if (!draft.Quote(draft.Statements.On(Topics.Recalculation, null)))
        {
            draft.Prompt(Messages.NidAskPrevious);
        }
    }

    public void WriteFor(NidCategory section)
    {
        draft.Say(Messages.NidNotCompared);
        WriteIfAny(section);
    }

    public void WriteIfAny(NidCategory section) => draft.Quote(draft.Statements.On(Topics.Recalculation, section));
}
