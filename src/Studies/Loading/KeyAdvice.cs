using AdhdEeg.Recordings;

namespace AdhdEeg.Studies.Loading;

/// <summary>What to tell a user who wrote a key that does not exist.</summary>
internal static class KeyAdvice
{
    /// <summary>A near miss, or the same name in another section. Failing both, what the nearest section has.</summary>
    public static string For(string unknown, List<string> known)
    {
        if (Choices.NearMiss(unknown, known) is { } meant)
            return $"Did you mean {meant}?";

        var elsewhere = known.FindAll(name =>
            LastPart(name).Equals(LastPart(unknown), StringComparison.OrdinalIgnoreCase)
        );
        if (elsewhere.Count > 0)
            return $"Did you mean {string.Join(" or ", elsewhere)}?";

        var prefix = SectionPrefix(unknown);
        bool IsInSection(string name) => name.StartsWith(prefix, StringComparison.Ordinal);
        while (!known.Exists(IsInSection))
            prefix = SectionPrefix(prefix[..^1]);

        var section = prefix == "" ? "A study" : $"[{prefix[..^1]}]";
        var entries = known.Where(IsInSection).Select(name => name[prefix.Length..].Split('.')[0]).Distinct();
        return $"{section} has {string.Join(", ", entries)}.";
    }

    private static string LastPart(string name) => name.Split('.')[^1];

    /// <summary>A name up to and with its last dot. Empty if it has none.</summary>
    private static string SectionPrefix(string name) => name[..(name.LastIndexOf('.') + 1)];
}
