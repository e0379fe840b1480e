namespace Mizan.Tables.Grids;

/// <summary>A fault that stops the reading of a whole file or sheet. It reaches the user as a problem.</summary>
internal sealed class UnreadableException(Message fault) : Exception(fault.ToString())
{
    public Message Fault => fault;

    public int? Row { get; init; }
}
