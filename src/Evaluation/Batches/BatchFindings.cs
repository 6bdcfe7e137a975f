using System.Text.Json.Serialization;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>Subjects who were recorded alike.</summary>
/// <param name="Name">A letter for a batch that was found, or else its cell of the labels table.</param>
/// <param name="Subjects">Their names, in the order of recording.</param>
public sealed record Batch(string Name, IReadOnlyList<string> Subjects, int Adhd, int Controls)
{
    [JsonIgnore]
    public bool HasBothClasses => Adhd > 0 && Controls > 0;

    /// <summary>The index of each subject's batch, by the subject's name. One who is in none is absent.</summary>
    public static Dictionary<string, int> IndexBySubject(IReadOnlyList<Batch> batches)
    {
        var indexes = new Dictionary<string, int>();
        foreach (var (index, batch) in batches.Index())
        {
            foreach (var subject in batch.Subjects)
                indexes[subject] = index;
        }

        return indexes;
    }

    /// <summary>The same batches, with numbers in place of names that must not be shown.</summary>
    public static List<Batch> Numbered(IEnumerable<Batch> batches) =>
        [.. batches.Select((batch, index) => batch with { Name = $"{index + 1}" })];

    internal static Dictionary<string, string> BySubject(IReadOnlyList<Batch> batches) =>
        IndexBySubject(batches).ToDictionary(subject => subject.Key, subject => batches[subject.Value].Name);
}

/// <summary>What the search for hidden batches found. Its properties are keys of the JSON.</summary>
/// <param name="Order">What gave the order of recording: see <see cref="RecordingOrder"/>.</param>
public sealed record BatchFindings(string Order)
{
    /// <summary>A p under this means that the signal drifts with the order of recording.</summary>
    public const double SignificanceLevel = 0.01;

    /// <summary>How often the order is shuffled for that p.</summary>
    public const int Shuffles = 9999;

    /// <summary>The p of the <see cref="DriftTest"/>, or null with too few subjects or electrodes for it.</summary>
    public double? P { get; init; }

    /// <summary>How far neighbours' distance is from that of the shuffles, in their standard deviations.</summary>
    public double? Z { get; init; }

    /// <summary>How well the best clustering follows the order: 0 by chance, and 1 for unbroken runs.</summary>
    public double? Kappa { get; init; }

    /// <summary>The batches. It is empty where none is named, and otherwise has two or more.</summary>
    public IReadOnlyList<Batch> Groups { get; init; } = [];

    /// <summary>The column that <c>evaluate.batch_by</c> names, or null.</summary>
    public string? Column { get; init; }

    /// <summary>
    /// Whether only the prepared segments could be searched, after cleaning or with fewer electrodes.
    /// </summary>
    public bool AfterCleaning { get; init; }

    public bool Drifts => P < SignificanceLevel;

    /// <summary>
    /// The p of the same test within the batches that <see cref="Column"/> names, or null without one.
    /// </summary>
    public double? PWithin { get; init; }

    /// <summary>Whether the named batches leave a drift unexplained.</summary>
    public bool DriftsWithin => PWithin < SignificanceLevel;

    /// <summary>
    /// The batches that were found, where the named ones leave a drift unexplained. They are a confound.
    /// </summary>
    public IReadOnlyList<Batch> Hidden { get; init; } = [];

    /// <summary>Whether there are batches, and each holds only one class.</summary>
    [JsonIgnore]
    public bool CoincideWithClasses => Groups.Count > 0 && !Groups.Any(batch => batch.HasBothClasses);

    /// <summary>The name of each subject's batch, by the subject's name. One who is in none is absent.</summary>
    public Dictionary<string, string> BySubject() => Batch.BySubject(Groups);
}
