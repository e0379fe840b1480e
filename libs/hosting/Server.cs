using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using ServiceDescriptor = Google.Protobuf.Reflection.ServiceDescriptor;

namespace Mizan.Hosting;

/// <summary>
/// What every server shares: gRPC and JSON, health, reflection, telemetry, limits and authentication.
/// </summary>
internal sealed class Server
{
    // An empty builder reads no appsettings.json and no ASPNETCORE_URLS, so nothing but the settings can open a port.
    private readonly WebApplicationBuilder builder =
        WebApplication.CreateEmptyBuilder(new() { ApplicationName = "Mizan.Hosting" });
    private readonly List<Action<IEndpointRouteBuilder>> routes = [];
    private readonly List<string> healthNames = ["", "readiness"];
    private readonly Dictionary<Type, object> shared = [];
    private readonly string name;

    internal Server(string name, ServerSettings settings) => (this.name, Settings) = (name, settings);

    public ServerSettings Settings { get; }

    /// <summary>For what ASP.NET Core needs to be told of, such as a further way to sign in.</summary>
    public IServiceCollection Services => builder.Services;

    /// <summary>The one instance of a type that this server's services share. It is disposed with the server.</summary>
    public T Shared<T>(Func<T> create)
        where T : class
    {
        if (!shared.TryGetValue(typeof(T), out var instance))
        {
            shared[typeof(T)] = instance = create();
            builder.Services.AddSingleton(_ => (T)instance);
        }

        return (T)instance;
    }

    /// <summary>A step of the start. If it fails, the server never listens.</summary>
    public void BeforeListening(Func<CancellationToken, Task> step) =>
        builder.Services.AddSingleton<IHostedService>(new StartingStep(step));

    /// <summary>The server is alive but not ready until this has succeeded once. Each probe tries it again.</summary>
    public void ReadyOnce(string need, Func<CancellationToken, Task> open) =>
        builder.Services.AddHealthChecks().AddCheck(need, new Readiness(open));

    /// <summary>Serves a gRPC service, also as JSON, and answers health checks for its name.</summary>
    public Server Add<TService>(TService service, ServiceDescriptor descriptor)
        where TService : class
    {
        builder.Services.AddSingleton(_ => service);
        healthNames.Add(descriptor.FullName);
        return Map(endpoints => endpoints.MapGrpcService<TService>());
    }

    /// <summary>Adds plain HTTP routes. One marked AllowAnonymous needs no token and never waits its turn.</summary>
    public Server Map(Action<IEndpointRouteBuilder> map)
    {
        routes.Add(map);
        return this;
    }

    /// <summary>The application. Once started, its first URL is for HTTP and its second for gRPC.</summary>
    public WebApplication Build()
    {
        var authentication = new Authentication(builder.Services, Settings);
        builder.Configuration.AddInMemoryCollection(Settings.Variables.Where(IsForOpenTelemetry));
        builder.Services.AddSingleton(Settings).AddSingleton<Admission>().AddRouting().AddHttpContextAccessor();
        builder.Services.AddHostedService(services => services.GetRequiredService<Admission>());
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = Settings.CallTimeout);
        Listen();
        AddGrpc();
        Telemetry.Add(builder, name, Settings);
        OpenApi.Add(builder.Services);

        var app = builder.Build();

        // The container disposes only what it has handed out.
        shared.Keys.ToList().ForEach(type => app.Services.GetService(type));
        app.UseRouting();
        app.UseMiddleware<CallOutcome>();
        if (IPAddress.IsLoopback(Settings.Address))
        {
            app.Use(LoopbackGuard.Check);
        }

        authentication.Use(app);
        app.Use(app.Services.GetRequiredService<Admission>().InvokeAsync);
        app.Use(StrictJson.Check);

        app.MapGrpcHealthChecksService().AllowAnonymous();
        app.MapHealthChecks("/healthz").AllowAnonymous();
        app.MapPost(Sidecar.HealthPath, Sidecar.AnswerHealth).AllowAnonymous();
        app.MapPrometheusScrapingEndpoint().AllowAnonymous();
        app.MapGrpcReflectionService();
        OpenApi.Map(app);
        routes.ForEach(map => map(app));
        return app;
    }

    /// <summary>Serves until SIGTERM or Ctrl+C, then lets the calls in flight finish.</summary>
    internal void Run(TextWriter output)
    {
        using var app = Build();

        // Every admitted call may keep all cores busy. With threads to spare, a health check never waits behind them.
        ThreadPool.GetMinThreads(out _, out var completionThreads);
        ThreadPool.SetMinThreads((Settings.Calls + 1) * Environment.ProcessorCount, completionThreads);

        app.Start();
        output.WriteLine(
            $"{name} is listening on {app.Urls.First()} (HTTP) and {app.Urls.Last()} (gRPC). Ctrl+C stops it.");
        output.Flush();
        app.WaitForShutdown();
    }

    private static bool IsForOpenTelemetry(KeyValuePair<string, string?> variable) =>
        variable.Key.StartsWith("OTEL_", StringComparison.Ordinal);

    private void Listen()
    {
        var (address, maxBytes) = (Settings.Address, Settings.MaxMessageBytes);
        var port = Settings.Number(ServerSettings.Port, 0, IPEndPoint.MaxPort);
        var grpcPort = Settings.Number(ServerSettings.GrpcPort, 0, IPEndPoint.MaxPort);
        if (port != 0 && port == grpcPort)
        {
            throw ServerSettings.GrpcPort.Invalid(
                $"is {port}, which is the HTTP port too. Give each a port of its own.");
        }

        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            // Without TLS, one port cannot serve both protocols.
            kestrel.Listen(address, port, listen => listen.Protocols = HttpProtocols.Http1);
            kestrel.Listen(address, grpcPort, listen => listen.Protocols = HttpProtocols.Http2);
            kestrel.AddServerHeader = false;

            // A proxy that ends TLS may still say that the scheme is https.
            kestrel.AllowAlternateSchemes = true;
            kestrel.Limits.MaxRequestBodySize = maxBytes;

            // Calls that wait their turn leave their bodies unread. They must not fill the window of the calls being
            // served.
            var http2 = kestrel.Limits.Http2;
            http2.InitialStreamWindowSize = 256 << 10;
            http2.InitialConnectionWindowSize = http2.InitialStreamWindowSize * http2.MaxStreamsPerConnection;
        });
    }

    private void AddGrpc()
    {
        builder.Services
            .AddGrpc(grpc =>
            {
                grpc.MaxReceiveMessageSize = Settings.MaxMessageBytes;
                grpc.IgnoreUnknownServices = true;
                grpc.Interceptors.Add<CallInterceptor>();
            })
            .AddJsonTranscoding(json => json.TypeRegistry = Refusal.Details);
        builder.Services.AddSingleton<CallInterceptor>().AddGrpcReflection();
        builder.Services
            .AddGrpcHealthChecks(health =>
            {
                health.Services.Map("liveness", check => check.Name == "self");
                healthNames.ForEach(service => health.Services.Map(service, _ => true));
            })
            .AddCheck("self", () => HealthCheckResult.Healthy())
            .AddCheck<NotStopping>("not stopping");
    }

    private sealed class NotStopping(Admission admission) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context,
            CancellationToken cancellationToken) =>
            Task.FromResult(admission.IsStopping
                ? HealthCheckResult.Unhealthy("Stopping.") : HealthCheckResult.Healthy());
    }

    private sealed class StartingStep(Func<CancellationToken, Task> step) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => step(cancellationToken);

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
