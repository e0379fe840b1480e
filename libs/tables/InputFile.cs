namespace Mizan.Tables;

internal sealed record InputFile(string Name, byte[] Content)
{
    internal bool IsZip => Content is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>Whether its first bytes are those of an .xlsx or .xls file, whatever its name.</summary>
    internal bool IsWorkbook => IsZip || Content is [0xD0, 0xCF, 0x11, 0xE0, ..];
}
