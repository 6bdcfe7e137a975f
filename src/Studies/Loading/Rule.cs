using AdhdEeg.Recordings;

namespace AdhdEeg.Studies.Loading;

/// <summary>States a rule on a study's settings, and throws a <see cref="StudyException"/> if it is broken.</summary>
internal static class Rule
{
    public static void Require(bool holds, string message)
    {
        if (!holds)
            throw new StudyException(message);
    }

    /// <summary>A setting that joins items by + must have at least one, and only known ones.</summary>
    public static void RequireAmong(string key, IReadOnlyList<string> items, IReadOnlyList<string> known)
    {
        foreach (var item in items.DefaultIfEmpty(""))
        {
            if (known.Contains(item))
                continue;
            var advice = Choices.Advice(item, known);
            throw new StudyException($"{key} cannot have \"{item}\". {advice} Join several by +.");
        }
    }
}
