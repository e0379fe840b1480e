using System.Globalization;
using System.Net;

namespace Mizan.Hosting;

/// <summary>
/// What a server was told: its environment, with its flags laid over it under their variables' names.
/// </summary>
internal sealed class ServerSettings(IReadOnlyDictionary<string, string?> variables)
{
    internal static readonly Setting Host = new("host", Messages.UsageServeHost.English, "127.0.0.1");
    internal static readonly Setting Port =
        new("port", Messages.UsageServePort.English);
    internal static readonly Setting GrpcPort = new("grpc-port", Messages.UsageServeGrpcPort.English);
    internal static readonly Setting AllowAnonymous = new("allow-anonymous",
        Messages.UsageServeAnonymous.English, "false");
    internal static readonly Setting Issuer =
        new("jwt-issuer", Messages.UsageServeIssuer.English);
    internal static readonly Setting Audience = new("jwt-audience", Messages.UsageServeAudience.English, "mizan");
    internal static readonly Setting TenantClaim =
        new("jwt-tenant-claim", Messages.UsageServeTenant.English, "tenant");
    internal static readonly Setting MaxMessage = new("max-message-mb", Messages.UsageServeMessage.English, "128");
    internal static readonly Setting MaxCalls = new("max-calls", Messages.UsageServeCalls.English, "16");
    internal static readonly Setting MaxWaiting = new("max-waiting", Messages.UsageServeWaiting.English, "256");
    internal static readonly Setting Timeout = new("timeout-seconds", Messages.UsageServeTimeout.English, "120");

    internal IReadOnlyDictionary<string, string?> Variables => variables;

    /// <summary>The limit on a message, for the server and for the clients that it opens.</summary>
    public int MaxMessageBytes => Number(MaxMessage, 1, 2000) << 20;

    public TimeSpan CallTimeout => TimeSpan.FromSeconds(Number(Timeout, 1, 86_400));

    internal int Calls => Number(MaxCalls, 1, 10_000);

    internal int Waiting => Number(MaxWaiting, 0, 1_000_000);

    internal IPAddress Address => Text(Host) switch
    {
        "localhost" => IPAddress.Loopback,
        var text when IPAddress.TryParse(text, out var address) => address,
        var text => throw Host.Invalid($"is \"{text}\". Give an IP address, such as 127.0.0.1, or 0.0.0.0 for all."),
    };

    /// <summary>An environment variable; null if it is absent or empty.</summary>
    public string? Variable(string name) => variables.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    public string? Text(Setting setting) => Variable(setting.Variable)
        ?? (setting.OlderName is { } older ? Variable(new Setting(older, "").Variable) : null)
        ?? setting.Default;

    public Uri? Url(Setting setting) => Text(setting) switch
    {
        null => null,
        var text when Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" => url,
        var text => throw setting.Invalid($"is \"{text}\". Give an address that starts with http:// or https://."),
    };

    internal int Number(Setting setting, int min, int max) =>
        int.TryParse(Text(setting), CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
            ? number
            : throw setting.Invalid($"is \"{Text(setting)}\". Give a whole number from {min} to {max}.");

    internal bool IsOn(Setting setting) =>
        bool.TryParse(Text(setting), out var on)
            ? on : throw setting.Invalid($"is \"{Text(setting)}\". Give true or false.");
}
