using Mizan.Tests.Platform;

namespace Mizan.Tests.Analysis;

public class RemoteAnalysisTests
{
    [Fact]
    public async Task Each_command_prints_the_same_on_a_server_as_in_process()
    {
        await using var server = await LocalServer.Start();
        using var bad = new TempFolder("# nitrogen\nyear,source,n_t\n2017,synthetic,-1");
        using var other = new TempFolder();
        await File.WriteAllTextAsync(other["twice.csv"], "category,gas,latest_year\n1A1,CO2,1\n1.A.1,CO2,2\n1A2,,3");
        var morocco = Repository.PathOf("examples", "morocco");
        (int ExitCode, string[] Args)[] commands =
        [
            (0, ["key-categories", Repository.PathOf("tests", "cases", "key-categories", "finland-approach-2.csv")]),
            (2, ["key-categories", other["twice.csv"]]),
            (0, ["compare", morocco, "--against-edition", "gpg2000"]),
            (2, ["compare", morocco, bad.Path]),
            (0, ["check", Repository.PathOf("examples", "italy")]),
            (2, ["check", bad.Path]),
        ];

        foreach (var (exitCode, args) in commands)
        {
            var local = await Run.CommandAsync(args);

            Assert.Equal(exitCode, local.ExitCode);
            Assert.Equal(local, await Run.CommandAsync([.. args, "--server", server.GrpcAddress.ToString()]));
        }
    }
}
