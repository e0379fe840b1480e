namespace Mizan.Tests.Support;

/// <summary>The environment of a program under test.</summary>
public sealed class Variables : Dictionary<string, string?>
{
    public Variables With(Variables more)
    {
        var all = new Variables();
        foreach (var (name, value) in this.Concat(more))
        {
            all[name] = value;
        }

        return all;
    }

    internal Variables OnFreePorts(TempFolder folder) =>
        new Variables { ["MIZAN_PORT"] = "0", ["MIZAN_GRPC_PORT"] = "0", ["MIZAN_RUNS"] = folder["runs.db"] }.With(
            this);
}
