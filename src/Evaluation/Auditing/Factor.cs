using System.Globalization;

namespace AdhdEeg.Evaluation.Auditing;

/// <summary>
/// Something other than brain activity that each subject has a value of. It has either numbers or categories, and a
/// value is null where it is not known.
/// </summary>
public sealed record Factor(string Name, IReadOnlyList<double?>? Numbers, IReadOnlyList<string?>? Categories)
{
    /// <summary>A subject's number or category as text, or null where it is not known.</summary>
    internal string? LevelOf(int subject) =>
        Numbers is null ? Categories![subject] : Numbers[subject]?.ToString("R", CultureInfo.InvariantCulture);
}
