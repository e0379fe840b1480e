using Grpc.Core;
using k8s;
using k8s.Models;
using Mizan.Tests.Platform.StandIns;

namespace Mizan.Tests.Platform;

/// <summary>What can be known of the manifests without a cluster.</summary>
[Collection(SharedProcesses.Collection)]
public sealed class ManifestTests
{
    private const string Validator = ".ci/validate-manifests.mjs";

    [NeedsTheory("kubectl", "node", "yaml")]
    [InlineData("base")]
    [InlineData("dev")]
    public async Task Manifests_render_and_pass_both_offline_validators(string overlay)
    {
        var yaml = await Render(overlay);

        await Programs.Succeed("node", [Validator], input: yaml);
        var resources = Kubernetes(yaml);
        Assert.Equal(4, resources.OfType<V2HorizontalPodAutoscaler>().Count());
        foreach (var deployment in Services(resources))
        {
            var (name, labels) = (deployment.Name(), deployment.Spec.Selector.MatchLabels);
            Assert.Equal(name, deployment.Spec.Template.Metadata.Annotations["dapr.io/app-id"]);
            Assert.Single(resources.OfType<V2HorizontalPodAutoscaler>(), scaler => scaler.Spec.ScaleTargetRef.Name == name);
            Assert.Single(resources.OfType<V1PodDisruptionBudget>(), budget => budget.Spec.Selector.MatchLabels.SequenceEqual(labels));
            Assert.Single(resources.OfType<V1Service>(), service => service.Spec.Selector.SequenceEqual(labels));
        }

        Assert.ThrowsAny<Exception>(() => Kubernetes(yaml.Replace("readinessProbe", "readynessProbe")));
        Assert.Equal(1, (await Programs.Run("node", [Validator], input: yaml.Replace("enabled: \"true\"", "enabled: true"))).Exit);
    }

    [NeedsFact("kubectl", "node", "yaml", "data:dapr-schemas")]
    public async Task The_Dapr_resources_pass_the_schemas_of_Dapr()
    {
        var yaml = await Render("dev");
        string[] arguments = [Validator, Needs.Find("data:dapr-schemas")!];

        await Programs.Succeed("node", arguments, input: yaml);

        Assert.Contains("Resiliency", (await Programs.Run("node", arguments, input: yaml.Replace("maxRetries", "maxRetrys"))).Output);
    }

    [NeedsFact("kubectl", "bash", "curl")]
    public async Task Each_service_starts_as_its_manifest_says_and_answers_its_probes_and_the_smoke_test_passes()
    {
        using var sidecar = new DaprSidecar();
        using var issuer = new Issuer();
        var servers = new Dictionary<string, ServerProcess>();
        try
        {
            foreach (var pod in Services(Kubernetes(await Render("base"))).Select(deployment => deployment.Spec.Template))
            {
                var (appId, container) = (pod.Metadata.Annotations["dapr.io/app-id"], pod.Spec.Containers.Single());
                var server = servers[appId] = await ServerProcess.Start(container.Args, Environment(pod, issuer).With(Injected(sidecar)));
                sidecar.Apps[appId] = server.GrpcAddress;
                await Task.WhenAll(Probes(container).Select(probe => server.AssertHealthy(probe.Service)));
            }

            var direct = new SoilsService.SoilsServiceClient(servers["mizan-soils"].Channel);
            await Listening.Refused(StatusCode.Unauthenticated, direct.EstimateAsync(new()));
            var target = new Variables { ["MIZAN_URL"] = $"http://{servers["mizan-aggregator"].HttpAddress.Authority}" };
            Assert.Equal(1, (await Programs.Run("bash", ["deploy/smoke"], target)).Exit);
            await Programs.Succeed("bash", ["deploy/smoke"], target.With(new() { ["MIZAN_TOKEN"] = issuer.Token("a") }));
            Assert.Single(sidecar.Events);
        }
        finally
        {
            servers.Values.ToList().ForEach(server => server.Dispose());
        }
    }

    private static Task<string> Render(string overlay) => Programs.Succeed(Needs.Find("kubectl")!, ["kustomize", $"deploy/k8s/{overlay}"]);

    private static List<object> Kubernetes(string yaml) => KubernetesYaml.LoadAllFromString(
        string.Join("---\n", yaml.Split("---\n").Where(document => !document.Contains("apiVersion: dapr.io/"))), strict: true);

    private static IEnumerable<V1Deployment> Services(List<object> resources) =>
        resources.OfType<V1Deployment>().Where(deployment => deployment.Name() != "mizan-redis");

    private static V1GRPCAction[] Probes(V1Container container) =>
        [container.StartupProbe.Grpc, container.LivenessProbe.Grpc, container.ReadinessProbe.Grpc];

    // Four pods share this machine, so each takes free ports. Dapr's injector adds the sidecar's address, but no token.
    private static Variables Injected(DaprSidecar sidecar) =>
        new() { ["MIZAN_PORT"] = "0", ["MIZAN_GRPC_PORT"] = "0", ["DAPR_GRPC_PORT"] = sidecar.Port, ["DAPR_HTTP_PORT"] = sidecar.Port };

    private static Variables Environment(V1PodTemplateSpec pod, Issuer issuer)
    {
        var (container, annotations, variables) = (pod.Spec.Containers.Single(), pod.Metadata.Annotations, new Variables());
        foreach (var variable in container.Env)
        {
            var source = variable.ValueFrom?.SecretKeyRef?.Name ?? variable.ValueFrom?.ConfigMapKeyRef.Name;
            variables[variable.Name] = variable.Value ?? source switch
            {
                "mizan-auth" => issuer.Address,
                var name when name == annotations["dapr.io/api-token-secret"] => DaprSidecar.ApiToken,
                var name when name == annotations["dapr.io/app-token-secret"] => DaprSidecar.AppToken,
                var name => throw new KeyNotFoundException(name),
            };
        }

        Assert.All(Probes(container), probe => Assert.Equal(variables["MIZAN_GRPC_PORT"], $"{probe.Port}"));
        Assert.Equal(variables["MIZAN_GRPC_PORT"], annotations["dapr.io/app-port"]);
        Assert.Equal(variables["MIZAN_MAX_MESSAGE_MB"] + "Mi", annotations["dapr.io/max-body-size"]);
        return variables;
    }
}
