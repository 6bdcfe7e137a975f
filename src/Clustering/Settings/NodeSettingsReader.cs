using System.Text;
using System.Text.Json;
using AdhdEeg.Recordings;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Entry = System.Collections.Generic.KeyValuePair<string, string?>;

namespace AdhdEeg.Clustering.Settings;

/// <summary>Binds a node's options from a JSON file, the environment and the arguments, each over the last.</summary>
internal static class NodeSettingsReader
{
    private const string Prefix = "ADHDEEG_";
    private const string DefaultFile = "appsettings.json";

    /// <summary>Other bytes are refused, since a path with a replaced letter would name another store.</summary>
    private static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    public static string Help =>
        $"Each setting is an argument, a variable such as {Prefix}HTTP_PORT, "
        + $"or a key such as HttpPort in {DefaultFile}.\n\n"
        + HelpLine("settings", "Another JSON file of settings.")
        + string.Concat(NodeSetting.All.Select(setting => HelpLine(setting.Name, setting.Description)));

    /// <exception cref="InputException">A setting is unknown, or its value is not of its type.</exception>
    /// <exception cref="OptionsValidationException">The settings cannot work, or are unsafe.</exception>
    public static NodeOptions Read(IReadOnlyList<string> arguments, bool isSeed)
    {
        var services = new ServiceCollection();
        var options = services.AddOptions<NodeOptions>();
        if (isSeed)
            options.Configure(UseSeedPorts).PostConfigure(ReadToken);
        options.Bind(ReadConfiguration(arguments));
        services.AddSingleton<IValidateOptions<NodeOptions>>(new NodeOptionsValidator(isSeed));

        using var provider = services.BuildServiceProvider();
        return provider.GetRequiredService<IOptions<NodeOptions>>().Value;
    }

    private static string HelpLine(string name, string description) => $"  --{name, -22}{description}\n";

    private static void UseSeedPorts(NodeOptions options)
    {
        options.Port = NodeOptions.SeedPort;
        options.HttpPort = NodeOptions.SeedHttpPort;
    }

    /// <summary>A missing file is left for the validator to name.</summary>
    private static void ReadToken(NodeOptions options)
    {
        if (File.Exists(options.TokenFile))
            options.Token = File.ReadAllText(options.TokenFile);
        options.Token = options.Token?.Trim();
    }

    private static ConfigurationManager ReadConfiguration(IReadOnlyList<string> arguments)
    {
        var given = NodeArguments.Parse(arguments);
        if (!given.Remove("settings", out var file))
            file = Environment.GetEnvironmentVariable(Prefix + "SETTINGS");

        var configuration = new ConfigurationManager();
        configuration.AddInMemoryCollection();
        ApplyFile(file, configuration);
        Apply(FromEnvironment(), configuration);
        Apply(given, configuration);
        return configuration;
    }

    /// <summary>The default file may be absent, and one that is named may not.</summary>
    private static void ApplyFile(string? named, ConfigurationManager configuration)
    {
        if (named == "")
            throw new InputException("settings", "it is empty. Name a file, or leave it out.");
        var path = Path.GetFullPath(named ?? DefaultFile);
        if (!File.Exists(path))
        {
            if (named is null)
                return;
            throw new InputException(named, "there is no such file of settings.");
        }

        var entries = FromFile(path);
        try
        {
            Apply(entries, configuration);
        }
        catch (InputException error)
        {
            throw new InputException(path, error.Message, error);
        }
    }

    private static IEnumerable<Entry> FromFile(string path)
    {
        try
        {
            // Reading it as text first honours a byte order mark, as in the UTF-16 that PowerShell writes.
            using var text = new MemoryStream(Encoding.UTF8.GetBytes(File.ReadAllText(path, StrictUtf8)));
            return new ConfigurationBuilder().AddJsonStream(text).Build().AsEnumerable();
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(path, "it is not Unicode text. Save it as UTF-8.");
        }
        catch (Exception error)
            when (error is JsonException or FormatException or IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"it cannot be read as JSON: {error.Message}");
        }
    }

    /// <summary>Other programs have variables with the same prefix, so an unknown one is no error.</summary>
    private static IEnumerable<Entry> FromEnvironment()
    {
        var variables = new ConfigurationBuilder().AddEnvironmentVariables(Prefix).Build();
        return variables.AsEnumerable().Where(variable => NodeSetting.Find(TopKey(variable)) is not null);
    }

    /// <summary>Sets each entry under its property's name, which is the only spelling that the binder knows.</summary>
    private static void Apply(IEnumerable<Entry> source, ConfigurationManager configuration)
    {
        foreach (var entries in source.Where(entry => entry.Value is not null).GroupBy(TopKey))
        {
            var setting = NodeSetting.Find(entries.Key) ?? throw UnknownSetting(entries.Key);
            configuration[setting.Property.Name] = JoinItems(entries);
            CheckType(setting, configuration.GetSection(setting.Property.Name));
        }
    }

    /// <summary>A list may be a JSON array, whose items have keys such as <c>Data:0</c>.</summary>
    private static string TopKey(Entry entry) => entry.Key.Split(':')[0];

    /// <summary>Shorter keys come first, so that item 10 follows item 9.</summary>
    private static string JoinItems(IEnumerable<Entry> items)
    {
        var ordered = items.OrderBy(item => item.Key.Length).ThenBy(item => item.Key, StringComparer.Ordinal);
        return string.Join(',', ordered.Select(item => item.Value));
    }

    private static InputException UnknownSetting(string key)
    {
        var advice = Choices.Advice(key, NodeSetting.All.Select(setting => setting.Name));
        return new InputException(key, $"there is no such setting. {advice}");
    }

    /// <summary>The binder's own error names a .NET type, where users need to be told what to write.</summary>
    private static void CheckType(NodeSetting setting, IConfigurationSection section)
    {
        var type = setting.Property.PropertyType;
        try
        {
            section.Get(type);
        }
        catch (InvalidOperationException)
        {
            var expected = Type.GetTypeCode(type) switch
            {
                TypeCode.Boolean => "true or false",
                TypeCode.Int32 => "a whole number",
                _ => "a number",
            };
            throw new InputException(setting.Name, $"it cannot be \"{section.Value}\". It takes {expected}.");
        }
    }
}
