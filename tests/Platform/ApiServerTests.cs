using System.Security.Cryptography;

namespace Mizan.Tests.Platform;

/// <summary>The manifests, applied to a real Kubernetes API server. It has no nodes, so no pod starts.</summary>
[Trait("Speed", "Slow")]
[Collection(SharedProcesses.Collection)]
public sealed class ApiServerTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string address = Tool.FreeAddress();
    private readonly string token = RandomNumberGenerator.GetHexString(32);

    [NeedsFact("helm", "openssl", "kubectl", "kube-apiserver", "etcd", "data:dapr-schemas")]
    public async Task An_API_server_takes_the_chart_and_both_overlays_under_the_restricted_pod_security_standard()
    {
        var store = $"http://{Tool.FreeAddress()}";
        using var etcd = await Tool.Start(
            "etcd",
            [
                $"--data-dir={folder["etcd"]}", $"--listen-client-urls={store}", $"--advertise-client-urls={store}",
                $"--listen-peer-urls=http://{Tool.FreeAddress()}",
            ],
            () => Task.CompletedTask);
        using var server = await StartApiServer(store);
        await Kubectl("create", "--filename", Needs.Find("data:dapr-schemas")!);
        await Kubectl("wait", "--for=condition=Established", "crd", "--all");
        await FollowTheManual();

        await Kubectl("apply", "--kustomize", "deploy/k8s/base");
        await Kubectl("apply", "--kustomize", "deploy/k8s/dev");

        Assert.Equal(
            "mizan-aggregator mizan-cropland mizan-livestock mizan-redis mizan-soils",
            await Kubectl("get", "deployments", "--namespace=mizan", "--output=jsonpath={.items[*].metadata.name}"));
        var yaml = await Kubectl("kustomize", "deploy/k8s/dev");
        (string Right, string Wrong, string Complaint)[] faults =
        [
            ("runAsNonRoot: true", "runAsNonRoot: false", "would violate PodSecurity"),
            ("containerPort: 8081", "containerPort: 80810", "between 1 and 65535"),
            ("maxRetries", "maxRetrys", "unknown field"),
        ];
        foreach (var (right, wrong, complaint) in faults)
        {
            var (exit, _, error) = await Programs.Run(
                Needs.Find("kubectl")!, Arguments("apply", "--dry-run=server", "--filename=-"),
                input: yaml.Replace(right, wrong));
            Assert.Equal(1, exit);
            Assert.Contains(complaint, error);
        }
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Installs, upgrades and rolls back the chart with the manual's commands, and then removes it.</summary>
    private async Task FollowTheManual()
    {
        var variables = new Variables
        {
            ["KUBECONFIG"] = folder["kubeconfig"],
            ["HOME"] = folder.Path,
            ["ISSUER"] = "https://issuer.invalid",
            ["DATABASE_URL"] = "postgresql://db.invalid/mizan",
            ["IMAGE"] = "registry.invalid/mizan",
            ["VERSION"] = "1.1.0",
        };
        Task<string> Images() => Kubectl("get", "deployments", "--namespace=mizan", "--output=jsonpath={..image}");
        var (install, upgrade) = (Manual.Blocks("kubernetes.md", "Install"), Manual.Blocks("backup.md", "Upgrade"));

        await Manual.Run(install[1], variables);
        await Kubectl("label", "namespace", "mizan", "pod-security.kubernetes.io/warn=restricted");
        await Manual.Run(install[2], variables);
        var manifest = await Manual.Run("helm get manifest mizan --namespace mizan", variables);
        await Programs.Succeed(
            Needs.Find("kubectl")!, Arguments("replace", "--namespace=mizan", "--dry-run=server", "--filename=-"),
            input: OfKind("Deployment", manifest));
        await Manual.Run(upgrade[0], variables);
        Assert.Equal(Enumerable.Repeat("registry.invalid/mizan:1.1.0", 5), (await Images()).Split(' '));
        await Manual.Run(upgrade[1], variables);
        Assert.Equal(Enumerable.Repeat("registry.invalid/mizan:1.0.0", 5), (await Images()).Split(' '));

        await Manual.Run(
            "helm uninstall mizan --namespace mizan && kubectl --namespace mizan delete secrets --all", variables);
        await Kubectl("apply", "set-last-applied", "--create-annotation", "--filename=deploy/k8s/dev/namespace.yaml");
    }

    private static string OfKind(string kind, string yaml) =>
        string.Join("---\n", yaml.Split("---\n").Where(document => document.Contains($"\nkind: {kind}\n")));

    private async Task<Tool> StartApiServer(string store)
    {
        using var key = RSA.Create(2048);
        await File.WriteAllTextAsync(folder["accounts.key"], key.ExportRSAPrivateKeyPem());
        await File.WriteAllTextAsync(folder["tokens.csv"], $"{token},tester,1,system:masters\n");
        await File.WriteAllTextAsync(folder["kubeconfig"], $$$"""
            current-context: test
            contexts: [{name: test, context: {cluster: test, user: test}}]
            clusters: [{name: test, cluster: {server: "https://{{{address}}}", certificate-authority: apiserver.crt}}]
            users: [{name: test, user: {token: "{{{token}}}"}}]
            """);
        return await Tool.Start(
            "kube-apiserver",
            [
                $"--etcd-servers={store}", "--bind-address=127.0.0.1", "--advertise-address=127.0.0.1",
                $"--secure-port={address.Split(':')[1]}",
                $"--cert-dir={folder.Path}", $"--token-auth-file={folder["tokens.csv"]}", "--authorization-mode=RBAC",
                $"--service-account-key-file={folder["accounts.key"]}",
                $"--service-account-signing-key-file={folder["accounts.key"]}",
                $"--service-account-issuer=https://{address}", "--service-cluster-ip-range=10.0.0.0/24",
                "--endpoint-reconciler-type=none",
            ],
            () => Kubectl("get", "--raw=/readyz"));
    }

    private Task<string> Kubectl(params string[] arguments) =>
        Programs.Succeed(Needs.Find("kubectl")!, Arguments(arguments));

    // Its own kubeconfig keeps kubectl and helm away from any cluster that this machine knows.
    private string[] Arguments(params string[] arguments) =>
        [$"--kubeconfig={folder["kubeconfig"]}", $"--cache-dir={folder["cache"]}", "--warnings-as-errors",
            .. arguments];
}
