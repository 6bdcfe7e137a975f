namespace AdhdEeg.Studies.Loading;

/// <summary>The keys that one source sets: a preset, a study file or the command line.</summary>
/// <param name="Source">What to call it in an error.</param>
/// <param name="Values">Its keys outside any grid or caps, in the order that they were written.</param>
internal sealed record StudyLayer(string Source, IReadOnlyList<Assignment> Values)
{
    /// <summary>The keys of each <c>[[grid]]</c> table.</summary>
    public IReadOnlyList<IReadOnlyList<Assignment>> Grids { get; init; } = [];

    /// <summary>The upper limits of a quick run.</summary>
    public IReadOnlyList<Assignment> Caps { get; init; } = [];

    /// <summary>The last value that it gives a key. Null if it gives none.</summary>
    public string? TextOf(string key) => Values.LastOrDefault(assignment => assignment.Key == key)?.Value.Text;
}
