using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Studies.Presets;

/// <summary>The study files that ship with the program. Each is a method or an experiment, and its <c>[caps]</c> make it quick.</summary>
public static class Preset
{
    public const string DefaultName = "emd-cnn";

    public static IReadOnlyList<string> Names { get; } =
        [.. typeof(Preset).Assembly.GetManifestResourceNames().Select(name => Path.GetFileNameWithoutExtension(name)).Order(StringComparer.Ordinal)];

    internal static StudyLayer Layer(string name)
    {
        using var stream = typeof(Preset).Assembly.GetManifestResourceStream($"{name}.toml")
            ?? throw new StudyException($"method: there is none named {name}. Did you mean {Spelling.Nearest(name, Names)}? The methods are {string.Join(", ", Names)}.");
        using var reader = new StreamReader(stream);
        return StudyLayer.FromToml($"preset {name}", reader.ReadToEnd());
    }
}
