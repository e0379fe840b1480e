using System.CommandLine;
using System.CommandLine.Invocation;

namespace Mizan.Cli;

/// <summary>Names the version, and the factor set by the start of its hash.</summary>
internal sealed class VersionAction : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        parseResult.InvocationConfiguration.Output.WriteLine(
            $"mizan {Product.Version}, factor set {DataFiles.Hash[..12]} ({string.Join(", ", Edition.All)})");
        return 0;
    }
}
