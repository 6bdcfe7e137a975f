namespace AdhdEeg.Recordings.Cohorts;

/// <summary>The two classes that a study compares, where it names both.</summary>
/// <param name="Adhd">The user's name for the positive class.</param>
/// <param name="Control">The user's name for the other.</param>
/// <param name="Outside">How many recordings each further class has. They are not used, which is no fault.</param>
public sealed record Contrast(string Adhd, string Control, IReadOnlyDictionary<string, int> Outside)
{
    /// <summary>What is compared and what is not, in a sentence or two.</summary>
    public string Describe()
    {
        var compared = $"The contrast is {Adhd} against {Control}.";
        var total = Outside.Values.Sum();
        if (total == 0)
            return compared;
        var classes = Listing.Some([.. Outside.Select(other => $"{other.Key} ({other.Value})")]);
        return $"{compared} {total} {(total == 1 ? "recording is" : "recordings are")} outside it: {classes}.";
    }
}
