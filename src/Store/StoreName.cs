using System.Text.RegularExpressions;
using AdhdEeg.Recordings;

namespace AdhdEeg.Store;

/// <summary>The names that users give to datasets, runs and jobs. Each is one plain folder name.</summary>
public static partial class StoreName
{
    private const int MaxLength = 100;

    public static bool IsValid(string name) => name.Length <= MaxLength && Valid().IsMatch(name);

    /// <exception cref="InputException">It is not a valid name.</exception>
    public static string Check(string name)
    {
        if (IsValid(name))
            return name;
        throw new InputException(
            name,
            $"it is not a valid name. Use up to {MaxLength} letters, digits, dots, dashes and underscores, "
                + "starting with a letter or digit."
        );
    }

    /// <summary>A valid name that resembles <paramref name="text"/>, with room left for a suffix.</summary>
    public static string From(string text)
    {
        var name = Invalid().Replace(text, "-").Trim('-', '.', '_');
        return name == "" ? "cohort" : name[..Math.Min(name.Length, MaxLength / 2)];
    }

    [GeneratedRegex(@"\A[\p{L}\p{Nd}][\p{L}\p{Nd}._-]*\z")]
    private static partial Regex Valid();

    [GeneratedRegex(@"[^\p{L}\p{Nd}._-]+")]
    private static partial Regex Invalid();
}
