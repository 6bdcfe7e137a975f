using System.Text.Json.Serialization;

namespace AdhdEeg.Store.Jobs;

/// <summary>What a dataset's export can hold.</summary>
public enum ExportKind
{
    /// <summary>The subjects and the folds.</summary>
    Tables,

    /// <summary>A table for each extractor of features.</summary>
    Features,

    /// <summary>The prepared signal.</summary>
    Segments,

    /// <summary>The spectrograms.</summary>
    Pictures,
}

/// <summary>What an inspection or an export writes.</summary>
public sealed record OutputChoice
{
    public const string SmallPictures = "64x64";

    /// <summary>The size of the main study's pictures.</summary>
    public const string PublishedPictures = "683x539";

    /// <summary>Whether an inspection writes the quality page.</summary>
    public bool QualityPage { get; init; }

    /// <summary>Whether it draws the batches.</summary>
    public bool BatchesPage { get; init; }

    public bool Anonymise { get; init; }

    /// <summary>What a dataset's export is limited to. Null is all that the dataset has.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ExportKind>? Only { get; init; }

    public string PictureSize { get; init; } = SmallPictures;

    /// <summary>The components to write as pictures. None means all.</summary>
    public IReadOnlyList<string> Components { get; init; } = [];

    /// <summary>How many segments of each recording to write. Null is all.</summary>
    public int? Segments { get; init; }
}
