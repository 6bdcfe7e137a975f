using System.ComponentModel;
using System.Globalization;
using System.Text;
using System.Text.Json;
using AdhdEeg.Recordings;
using Microsoft.Extensions.Configuration;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>Reads a node's settings from a JSON file, then the environment, then the arguments, each over the last.</summary>
public static class NodeSettingsReader
{
    private const string Prefix = "ADHDEEG_",
        DefaultFile = "appsettings.json";

    private static readonly Dictionary<string, System.Reflection.PropertyInfo> Settings = typeof(NodeOptions)
        .GetProperties()
        .Where(property => property.SetMethod?.IsPublic == true)
        .ToDictionary(property => JsonNamingPolicy.KebabCaseLower.ConvertName(property.Name));

    public static string Help =>
        $"Each setting is an argument, a variable such as {Prefix}HTTP_PORT, or a key such as HttpPort in {DefaultFile}.\n\n  {"--settings", -24}Another JSON file of settings.\n"
        + string.Concat(
            Settings.Select(setting =>
                $"  --{setting.Key, -22}{((DescriptionAttribute)Attribute.GetCustomAttribute(setting.Value, typeof(DescriptionAttribute))!).Description}\n"
            )
        );

    /// <exception cref="InputException">A setting is unknown, or its value is bad.</exception>
    public static NodeOptions Read(IReadOnlyList<string> arguments, bool isSeed)
    {
        var given = FromArguments(arguments);
        var file = given.Remove("settings", out var named)
            ? named
            : Environment.GetEnvironmentVariable(Prefix + "SETTINGS");
        var environment = new ConfigurationBuilder()
            .AddEnvironmentVariables(Prefix)
            .Build()
            .AsEnumerable()
            .Where(pair => Find(pair.Key.Split(':')[0]) is not null);
        var options = isSeed
            ? new NodeOptions { Port = NodeOptions.SeedPort, HttpPort = NodeOptions.SeedHttpPort }
            : new NodeOptions();
        foreach (var layer in (IEnumerable<KeyValuePair<string, string?>>[])[FromFile(file), environment, given])
        {
            // A list may be a JSON array, whose items have keys such as Data:0.
            foreach (var same in layer.Where(pair => pair.Value is not null).GroupBy(pair => pair.Key.Split(':')[0]))
                Set(
                    options,
                    same.Key,
                    string.Join(
                        ',',
                        same.OrderBy(pair => pair.Key.Length)
                            .ThenBy(pair => pair.Key, StringComparer.Ordinal)
                            .Select(pair => pair.Value)
                    )
                );
        }

        return options;
    }

    private static string? Find(string key) =>
        Settings.Keys.FirstOrDefault(name => Plain(name).Equals(Plain(key), StringComparison.OrdinalIgnoreCase));

    private static string Plain(string key) => string.Concat(key.Where(char.IsLetterOrDigit));

    private static void Set(NodeOptions options, string key, string text)
    {
        var name = Find(key)
            ?? throw new InputException(key, $"there is no such setting. {Choices.Advice(key, Settings.Keys)}");
        try
        {
            Settings[name]
                .SetValue(options, Convert.ChangeType(text, Settings[name].PropertyType, CultureInfo.InvariantCulture));
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            throw new InputException(
                name,
                $"it cannot be \"{text}\". It takes {(Settings[name].PropertyType == typeof(bool) ? "true or false" : "a number")}."
            );
        }
    }

    private static IEnumerable<KeyValuePair<string, string?>> FromFile(string? named)
    {
        var path = Path.GetFullPath(named ?? DefaultFile);
        if (!File.Exists(path))
            return named is null ? [] : throw new InputException(named, "there is no such file of settings.");
        try
        {
            using var text = new MemoryStream(Encoding.UTF8.GetBytes(File.ReadAllText(path)));
            return new ConfigurationBuilder().AddJsonStream(text).Build().AsEnumerable();
        }
        catch (Exception error)
            when (error is JsonException or FormatException or IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"it cannot be read as JSON: {error.Message}");
        }
    }

    /// <summary>A flag may stand alone, and a list may be given by repeating its argument.</summary>
    private static Dictionary<string, string?> FromArguments(IReadOnlyList<string> arguments)
    {
        var values = new Dictionary<string, string?>();
        for (var at = 0; at < arguments.Count; at++)
        {
            if (arguments[at].Split('=', 2) is not [['-', '-', .. var key], .. var inline])
                throw new InputException(
                    $"argument {at + 1}",
                    "it is not a setting. Write --name value; --help lists them."
                );
            var value =
                inline is [var text] ? text
                : at + 1 < arguments.Count && !arguments[at + 1].StartsWith("--", StringComparison.Ordinal)
                    ? arguments[++at]
                : "true";
            values[key] =
                Find(key) is "data" or "seeds" && values.TryGetValue(key, out var before) ? $"{before},{value}" : value;
        }

        return values;
    }
}
