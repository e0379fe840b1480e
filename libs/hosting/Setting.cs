namespace Mizan.Hosting;

/// <summary>A setting of a server: a flag, or else the environment variable named after it.</summary>
/// <param name="Name">The flag, without its dashes.</param>
/// <param name="Help">What it sets.</param>
/// <param name="Default">The value when neither is given. "false" makes it a switch.</param>
internal sealed record Setting(string Name, string Help, string? Default = null)
{
    /// <summary>A name that it was released under, and that still works as a flag and as a variable.</summary>
    public string? OlderName { get; init; }

    public string Flag => "--" + Name;

    public string Variable => "MIZAN_" + Name.ToUpperInvariant().Replace('-', '_');

    /// <summary>The fault to throw when this setting's value cannot serve.</summary>
    public SettingException Invalid(string reason) => new($"{Flag} ({Variable}) {reason}");
}

/// <summary>A server cannot start with the settings that it was given.</summary>
internal sealed class SettingException(string message) : Exception(message);
