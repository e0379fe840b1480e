using System.Collections;
using System.CommandLine;
using System.Net.Sockets;

namespace Mizan.Hosting;

/// <summary>The command line of a server. Building it loads nothing of ASP.NET.</summary>
/// <param name="Name">The server's name in telemetry.</param>
/// <param name="Description">Its line in the help.</param>
/// <param name="Port">Its default HTTP port. The gRPC port is the next.</param>
/// <param name="Compose">Adds its services.</param>
internal sealed record ServerCommand(string Name, string Description, int Port, Action<Server> Compose)
{
    /// <summary>The settings that it has beside those of every server.</summary>
    public IReadOnlyList<Setting> OwnSettings { get; init; } = [];

    /// <summary>
    /// Whether its calls wait for other servers, stores or streams. If they only compute, more at once than there are
    /// cores makes all slower.
    /// </summary>
    public bool Waits { get; init; }

    /// <summary>Runs as a program of its own, and returns the exit code.</summary>
    public int Run(string[] args)
    {
        var parsed = Fill(new RootCommand()).Parse(args);
        var exitCode = parsed.Invoke();
        return parsed.Errors.Count > 0 ? 2 : exitCode;
    }

    /// <summary>Gives a command this server's flags and action.</summary>
    public Command Fill(Command command)
    {
        var options = AllSettings().Select(setting => (Setting: setting, Option: OptionFor(setting))).ToList();
        options.ForEach(pair => command.Add(pair.Option));
        command.Description = Description;

        // An asynchronous action would be cut off two seconds after SIGTERM, with calls still in flight.
        command.SetAction(parsed =>
        {
            var variables = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
                .ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value);
            foreach (var (setting, option) in options)
            {
                if (parsed.GetResult(option) is { Implicit: false } given)
                {
                    variables[setting.Variable] = given.Tokens.Count > 0 ? given.Tokens[^1].Value : "true";
                }
            }

            return Serve(variables, parsed.InvocationConfiguration);
        });
        return command;
    }

    /// <summary>The server with its services, not yet listening.</summary>
    public Server Create(IReadOnlyDictionary<string, string?> variables)
    {
        var all = new Dictionary<string, string?>(variables);
        foreach (var setting in AllSettings()
            .Where(setting => string.IsNullOrEmpty(all.GetValueOrDefault(setting.Variable))))
        {
            all[setting.Variable] = setting.Default;
        }

        var server = new Server(Name, new ServerSettings(all));
        Compose(server);
        return server;
    }

    private int Serve(Dictionary<string, string?> variables, InvocationConfiguration console)
    {
        try
        {
            Create(variables).Run(console.Output);
            return 0;
        }
        catch (SettingException fault)
        {
            console.Error.WriteLine($"error: {fault.Message}");
            return 2;
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            console.Error.WriteLine(
                $"error: {fault.Message.TrimEnd('.')}. Choose another with --host, --port or --grpc-port.");
            return 1;
        }
    }

    private Setting[] AllSettings() =>
    [
        ServerSettings.Host,
        ServerSettings.Port with { Default = $"{Port}" },
        ServerSettings.GrpcPort with { Default = $"{Port + 1}" },
        .. OwnSettings,
        ServerSettings.Issuer,
        ServerSettings.Audience,
        ServerSettings.TenantClaim,
        ServerSettings.AllowAnonymous,
        ServerSettings.MaxMessage,
        Waits ? ServerSettings.MaxCalls
            : ServerSettings.MaxCalls with { Default = $"{Math.Max(2, Environment.ProcessorCount)}" },
        ServerSettings.MaxWaiting,
        ServerSettings.Timeout,
    ];

    private static Option OptionFor(Setting setting) => setting.Default switch
    {
        "false" => new Option<bool>(setting.Flag) { Description = setting.Help },
        null => new Option<string>(setting.Flag, setting.OlderName is { } older ? ["--" + older] : [])
        {
            Description = setting.Help,
        },
        var value => new Option<string>(setting.Flag) { Description = setting.Help, DefaultValueFactory = _ => value },
    };
}
