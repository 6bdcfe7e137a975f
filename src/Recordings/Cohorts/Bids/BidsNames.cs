using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// File names in the Brain Imaging Data Structure: entities such as sub-01 and task-rest, and then a suffix.
/// </summary>
internal static partial class BidsNames
{
    /// <summary>The file that stands at the top of a dataset.</summary>
    public const string Description = "dataset_description.json";

    public static bool IsSubject(string name) => name.StartsWith("sub-", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a file is named as one subject's EEG.</summary>
    public static bool IsEeg(CohortFile file) => IsSubject(file.Stem) && SuffixOf(file) == "eeg";

    /// <summary>The last word of a file's name, in lower case. MNE's _raw after it is not counted.</summary>
    public static string SuffixOf(CohortFile file) => Suffix().Match(file.Stem).Groups[1].Value.ToLowerInvariant();

    /// <summary>The entities in a file's name, each as key-value.</summary>
    public static IEnumerable<string> EntitiesOf(CohortFile file) =>
        Entity().Matches(file.Stem).Select(match => match.Value);

    /// <summary>Whether a file has the entity, such as task or ses, with the chosen value. Null chooses any.</summary>
    public static bool Has(CohortFile file, string entity, string? value) =>
        value is null
        || EntitiesOf(file)
            .Any(own =>
                own.Equals(value, StringComparison.OrdinalIgnoreCase)
                || own.Equals($"{entity}-{value}", StringComparison.OrdinalIgnoreCase)
            );

    /// <summary>The file's value of an entity, or null.</summary>
    public static string? ValueOf(CohortFile file, string entity)
    {
        var key = $"{entity}-";
        var own = EntitiesOf(file).FirstOrDefault(each => each.StartsWith(key, StringComparison.OrdinalIgnoreCase));
        return own?[key.Length..];
    }

    [GeneratedRegex(@"[a-zA-Z]+-[^_]+")]
    private static partial Regex Entity();

    [GeneratedRegex("(?:^|_)([a-z]+)(?:[-_]raw)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Suffix();
}
