using System.Reflection;
using Grpc.Core;

namespace Mizan.Hosting;

/// <summary>Lets a generated client call services in this process, with no host and no copy of the messages.</summary>
internal sealed class InProcessInvoker(params object[] services) : CallInvoker
{
    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        var handler = Handler<UnaryServerMethod<TRequest, TResponse>>(method);
        var response = Task.Run(() => handler(request, new Context(method, options)), options.CancellationToken);
        return new(response, Task.FromResult(Metadata.Empty), () => Status.DefaultSuccess,
            () => Metadata.Empty, () => { });
    }

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        AsyncUnaryCall(method, host, options, request).GetAwaiter().GetResult();

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        var handler = Handler<ServerStreamingServerMethod<TRequest, TResponse>>(method);
        var stream = new InProcessStream<TResponse>(writer => handler(request, writer, new Context(method, options)));
        return new(stream, Task.FromResult(Metadata.Empty), () => Status.DefaultSuccess,
            () => Metadata.Empty, () => { });
    }

    public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) => throw NeedsServer(method);

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) => throw NeedsServer(method);

    private static RpcException NeedsServer(IMethod method) =>
        new(new Status(StatusCode.Unimplemented, $"{method.FullName} needs a server."));

    // A service derives from the generated class <Service>.<Service>Base.
    private T Handler<T>(IMethod method)
        where T : Delegate
    {
        var name = method.ServiceName[(method.ServiceName.LastIndexOf('.') + 1)..];
        var service = Array.Find(services, candidate => candidate.GetType().BaseType?.DeclaringType?.Name == name)
            ?? throw NeedsServer(method);
        return service.GetType()
            .GetMethod(method.Name, BindingFlags.Instance | BindingFlags.Public)!.CreateDelegate<T>(service);
    }

    private sealed class Context(IMethod method, CallOptions options) : ServerCallContext
    {
        protected override string MethodCore => method.FullName;

        protected override string HostCore => "";

        protected override string PeerCore => "";

        protected override DateTime DeadlineCore => options.Deadline ?? DateTime.MaxValue;

        protected override Metadata RequestHeadersCore => options.Headers ?? Metadata.Empty;

        protected override CancellationToken CancellationTokenCore => options.CancellationToken;

        protected override Metadata ResponseTrailersCore { get; } = [];

        protected override Status StatusCore { get; set; }

        protected override WriteOptions? WriteOptionsCore { get; set; }

        protected override AuthContext AuthContextCore => new(null, []);

        protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
            throw new NotSupportedException();

        protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) => Task.CompletedTask;
    }
}
