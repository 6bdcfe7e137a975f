namespace AdhdEeg.Store.Jobs;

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

    public string PictureSize { get; init; } = SmallPictures;

    /// <summary>The components to write as pictures. None means all.</summary>
    public IReadOnlyList<string> Components { get; init; } = [];

    /// <summary>How many segments of each recording to write as pictures. Null is all.</summary>
    public int? Segments { get; init; }
}
