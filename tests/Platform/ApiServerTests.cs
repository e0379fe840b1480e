using System.Security.Cryptography;

namespace Mizan.Tests.Platform;

/// <summary>The manifests, applied to a real Kubernetes API server. It has no nodes, so no pod starts.</summary>
[Collection(SharedProcesses.Collection)]
public sealed class ApiServerTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string address = Tool.FreeAddress();
    private readonly string token = RandomNumberGenerator.GetHexString(32);

    [NeedsFact("kubectl", "kube-apiserver", "etcd", "data:dapr-schemas")]
    public async Task An_API_server_takes_both_overlays_under_the_restricted_pod_security_standard()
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
        await Kubectl("create", "namespace", "mizan", "--save-config");
        await Kubectl("label", "namespace", "mizan", "pod-security.kubernetes.io/warn=restricted");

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
                Needs.Find("kubectl")!, Arguments("apply", "--dry-run=server", "--filename=-"), input: yaml.Replace(right, wrong));
            Assert.Equal(1, exit);
            Assert.Contains(complaint, error);
        }
    }

    public void Dispose() => folder.Dispose();

    private async Task<Tool> StartApiServer(string store)
    {
        using var key = RSA.Create(2048);
        await File.WriteAllTextAsync(folder["accounts.key"], key.ExportRSAPrivateKeyPem());
        await File.WriteAllTextAsync(folder["tokens.csv"], $"{token},tester,1,system:masters\n");
        await File.WriteAllTextAsync(folder["kubeconfig"], "");
        return await Tool.Start(
            "kube-apiserver",
            [
                $"--etcd-servers={store}", "--bind-address=127.0.0.1", "--advertise-address=127.0.0.1", $"--secure-port={address.Split(':')[1]}",
                $"--cert-dir={folder.Path}", $"--token-auth-file={folder["tokens.csv"]}", "--authorization-mode=RBAC",
                $"--service-account-key-file={folder["accounts.key"]}", $"--service-account-signing-key-file={folder["accounts.key"]}",
                $"--service-account-issuer=https://{address}", "--service-cluster-ip-range=10.0.0.0/24", "--endpoint-reconciler-type=none",
            ],
            () => Kubectl("get", "--raw=/readyz"));
    }

    private Task<string> Kubectl(params string[] arguments) => Programs.Succeed(Needs.Find("kubectl")!, Arguments(arguments));

    // Its own empty kubeconfig keeps kubectl away from any cluster that this machine knows.
    private string[] Arguments(params string[] arguments) =>
    [
        $"--kubeconfig={folder["kubeconfig"]}", $"--cache-dir={folder["cache"]}", $"--server=https://{address}", $"--token={token}",
        $"--certificate-authority={folder["apiserver.crt"]}", "--warnings-as-errors", .. arguments,
    ];
}
