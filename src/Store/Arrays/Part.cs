namespace AdhdEeg.Store.Arrays;

/// <summary>
/// A run of one recording's segments in one file. Each array in it has the segments as its first dimension.
/// </summary>
/// <param name="File">Its name in the store.</param>
/// <param name="Segments">How many segments it holds.</param>
/// <param name="Bytes">The file's size.</param>
/// <param name="Counts">Its tallies, such as images or missing modes.</param>
public sealed record Part(string File, int Segments, long Bytes, IReadOnlyDictionary<string, long> Counts)
{
    /// <summary>The tally of images, which a dataset reports.</summary>
    public const string Images = "images";

    /// <summary>The tally of modes that a decomposition did not find.</summary>
    public const string MissingModes = "missingModes";

    /// <summary>The tally of feature values that are not defined.</summary>
    public const string MissingValues = "missingValues";

    /// <summary>How the file name of a part starts.</summary>
    public static string Stem(int number) => $"{number:D5}";

    /// <summary>Describes a stored file, whose arrays it must hold whole.</summary>
    public static Part Of(StoreFolder store, string name, int segments)
    {
        using var file = ArrayFile.Open(store, name);
        return new Part(name, segments, file.Length, file.Counts);
    }

    /// <summary>
    /// Whether the file is there, at its size. Its checksum is left to <c>verify</c> and to its readers.
    /// </summary>
    public bool IsPresent(StoreFolder store) =>
        new FileInfo(store.PathOf(File)) is { Exists: true } file && file.Length == Bytes;
}
