using Grpc.Core;
using k8s;
using k8s.Models;
using Mizan.Tests.Platform.StandIns;

namespace Mizan.Tests.Platform;

/// <summary>What can be known of the manifests without a cluster.</summary>
[Trait("Speed", "Slow")]
[Collection(SharedProcesses.Collection)]
public sealed class ManifestTests(PostgreSql postgres) : IClassFixture<PostgreSql>
{
    private const string Chart = "deploy/k8s/chart";
    private const string EveryOption =
        "image.pullSecrets={registry},auth.issuer=https://issuer.invalid,runs.store=redis,runs.events=true,"
        + "runs.subscribers={archive},signIn.secret=client,signIn.publicUrl=https://mizan.invalid,services.soils.env.A=b,"
        + "services.soils.nodeSelector.disk=ssd,services.soils.tolerations[0].operator=Exists";
    private const string Validator = ".ci/validate-manifests.mjs";

    [NeedsFact("helm", "bash")]
    public async Task The_kustomize_base_is_what_the_chart_renders() => Assert.Equal(
        await Programs.Succeed("bash", ["deploy/k8s/render"], new() { ["HELM"] = Needs.Find("helm") }),
        await File.ReadAllTextAsync(Repository.PathOf("deploy/k8s/base/mizan.yaml")));

    [NeedsTheory("helm")]
    [InlineData("runs.store=mysql", "/runs/store")]
    [InlineData("maxMesageMb=64", "maxMesageMb")]
    [InlineData("auth.issuer=http://issuer.invalid", "/auth/issuer")]
    [InlineData("services.soils.resources.limits.memory=null", "memory")]
    [InlineData("auth.issuer=https://issuer.invalid,auth.allowAnonymous=true", "not both")]
    public async Task The_chart_refuses_wrong_values(string values, string complaint)
    {
        var (exit, _, error) = await Programs.Run(Needs.Find("helm")!, ["template", Chart, "--set", values]);

        Assert.Equal(1, exit);
        Assert.Contains(complaint, error);
    }

    [NeedsTheory("kubectl", "helm", "node", "yaml")]
    [InlineData("base", 4)]
    [InlineData("dev", 4)]
    [InlineData("chart", 5)]
    [InlineData("chart with every option", 5)]
    public async Task Manifests_render_and_pass_both_offline_validators_and_the_rules_of_the_sidecar(string overlay,
        int services)
    {
        var yaml = await Render(overlay);

        await Programs.Succeed("node", [Validator], input: yaml);
        var resources = Kubernetes(yaml);
        Assert.Equal(services, resources.OfType<V2HorizontalPodAutoscaler>().Count());
        foreach (var deployment in Services(resources))
        {
            var (name, labels) = (deployment.Name(), deployment.Spec.Selector.MatchLabels);
            Assert.Equal(name, deployment.Spec.Template.Metadata.Annotations["dapr.io/app-id"]);
            Assert.Null(DaprSidecar.FaultIn(deployment.Spec.Template));
            Assert.Single(resources.OfType<V2HorizontalPodAutoscaler>(),
                scaler => scaler.Spec.ScaleTargetRef.Name == name);
            Assert.Single(resources.OfType<V1PodDisruptionBudget>(),
                budget => budget.Spec.Selector.MatchLabels.SequenceEqual(labels));
            Assert.Single(resources.OfType<V1Service>(), service => service.Spec.Selector.SequenceEqual(labels));
        }

        string[] mends = ["disable-builtin-k8s-secret-store", "enable-app-health-check", "seconds: 30"];
        Assert.All(mends, mend => Assert.NotNull(
            DaprSidecar.FaultIn(
                Services(Kubernetes(yaml.Replace(mend, mend == mends[2] ? "seconds: 5" : mend + "-not")))
                    .First().Spec.Template)));
        Assert.ThrowsAny<Exception>(() => Kubernetes(yaml.Replace("readinessProbe", "readynessProbe")));
        Assert.Equal(1,
            (await Programs.Run("node", [Validator], input: yaml.Replace("enabled: \"true\"", "enabled: true"))).Exit);
    }

    [NeedsFact("helm", "node", "yaml", "data:dapr-schemas")]
    public async Task The_Dapr_resources_pass_the_schemas_of_Dapr()
    {
        var yaml = await Render("chart with every option");
        string[] arguments = [Validator, Needs.Find("data:dapr-schemas")!];

        await Programs.Succeed("node", arguments, input: yaml);

        Assert.Contains("Resiliency",
            (await Programs.Run("node", arguments, input: yaml.Replace("maxRetries", "maxRetrys"))).Output);
    }

    [NeedsTheory("kubectl", "helm", "bash", "curl", PostgreSql.Installed)]
    [InlineData("base", 1)]
    [InlineData("chart", 0)]
    public async Task Each_service_starts_as_its_manifest_says_and_answers_its_probes_and_the_smoke_test_passes(
        string overlay, int events)
    {
        using var sidecar = new DaprSidecar();
        using var issuer = new Issuer();
        var (servers, database) = (new Dictionary<string, ServerProcess>(), await postgres.NewDatabase());
        try
        {
            foreach (var pod in Services(Kubernetes(await Render(overlay)))
                .Select(deployment => deployment.Spec.Template))
            {
                var (appId, container) = (pod.Metadata.Annotations["dapr.io/app-id"], pod.Spec.Containers.Single());
                var server = servers[appId] = await ServerProcess.Start(container.Args,
                    Environment(pod, issuer, database).With(Injected(sidecar)));
                sidecar.Apps[appId] = server.GrpcAddress;
                await Task.WhenAll(Probes(container).Select(probe => server.AssertHealthy(probe.Service)));
            }

            var direct = new SoilsService.SoilsServiceClient(servers["mizan-soils"].Channel);
            await Listening.Refused(StatusCode.Unauthenticated, direct.EstimateAsync(new()));
            var target =
                new Variables { ["MIZAN_URL"] = $"http://{servers["mizan-aggregator"].HttpAddress.Authority}" };
            Assert.Equal(1, (await Programs.Run("bash", ["deploy/smoke"], target)).Exit);
            await Programs.Succeed("bash", ["deploy/smoke"],
                target.With(new() { ["MIZAN_TOKEN"] = issuer.Token("a") }));
            Assert.Equal(events, sidecar.Events.Count);
            Assert.DoesNotContain(false, await Task.WhenAll(servers.Values.Select(DaprSidecar.FindsHealthy)));
        }
        finally
        {
            servers.Values.ToList().ForEach(server => server.Dispose());
        }
    }

    private static Task<string> Render(string overlay) => overlay switch
    {
        "chart" => Programs.Succeed(Needs.Find("helm")!, ["template", Chart]),
        "chart with every option" => Programs.Succeed(Needs.Find("helm")!, ["template", Chart, "--set", EveryOption]),
        _ => Programs.Succeed(Needs.Find("kubectl")!, ["kustomize", $"deploy/k8s/{overlay}"]),
    };

    private static List<object> Kubernetes(string yaml) => KubernetesYaml.LoadAllFromString(
        string.Join("---\n", yaml.Split("---\n").Where(
            document => document.Contains("kind:") && !document.Contains("apiVersion: dapr.io/"))), strict: true);

    private static IEnumerable<V1Deployment> Services(List<object> resources) =>
        resources.OfType<V1Deployment>().Where(deployment => deployment.Name() != "mizan-redis");

    private static V1GRPCAction[] Probes(V1Container container) =>
        [container.StartupProbe.Grpc, container.LivenessProbe.Grpc, container.ReadinessProbe.Grpc];

    // The pods share this machine, so each takes free ports. Dapr's injector adds the sidecar's address, but no token.
    private static Variables Injected(DaprSidecar sidecar) =>
        new()
        {
            ["MIZAN_PORT"] = "0",
            ["MIZAN_GRPC_PORT"] = "0",
            ["DAPR_GRPC_PORT"] = sidecar.Port,
            ["DAPR_HTTP_PORT"] = sidecar.Port,
        };

    private static Variables Environment(V1PodTemplateSpec pod, Issuer issuer, string database)
    {
        var (container, annotations, variables) = (pod.Spec.Containers.Single(), pod.Metadata.Annotations,
            new Variables());
        foreach (var variable in container.Env)
        {
            var source = variable.ValueFrom?.SecretKeyRef?.Name ?? variable.ValueFrom?.ConfigMapKeyRef.Name;
            variables[variable.Name] = variable.Value ?? source switch
            {
                "mizan-auth" => issuer.Address,
                "mizan-database" => database,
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
