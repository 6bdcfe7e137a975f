using AdhdEeg.Recordings;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Studies.Presets;

/// <summary>
/// The study files that ship with the program. Each is a method or an experiment, and its <c>[caps]</c> make it quick.
/// </summary>
public static class Preset
{
    public const string DefaultName = "emd-cnn";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(Preset)
            .Assembly.GetManifestResourceNames()
            .Select(name => Path.GetFileNameWithoutExtension(name))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>A preset's layers: those of any preset that it names as its <c>method</c>, then its own.</summary>
    internal static IReadOnlyList<StudyLayer> Layers(string name)
    {
        var layer = Read(name);
        return layer.TextOf("method") is { } basis ? [.. Layers(basis), layer] : [layer];
    }

    private static StudyLayer Read(string name)
    {
        using var stream = typeof(Preset).Assembly.GetManifestResourceStream($"{name}.toml")
            ?? throw new StudyException($"method: there is none named {name}. {Choices.Advice(name, Names)}");
        using var reader = new StreamReader(stream);
        return TomlLayer.Parse($"preset {name}", reader.ReadToEnd());
    }
}
