using AdhdEeg.Store.Jobs;

namespace AdhdEeg.TrainerNode.Errands.Exporting;

/// <summary>One kind of file in a dataset's export, before it is written.</summary>
/// <param name="Description">Such as "1,200 pictures of 64 x 64".</param>
/// <param name="EstimatedBytes">The size of its files.</param>
/// <param name="Write">
/// Writes it, and reports the share that is done. It returns the paths of its files, but for pictures, which are many.
/// </param>
internal sealed record ExportPiece(
    ExportKind Kind,
    string Description,
    long EstimatedBytes,
    Func<Action<double>, IReadOnlyList<string>> Write
)
{
    /// <summary>How many of its files are pictures.</summary>
    public long Images { get; init; }

    public string? Warning { get; init; }
}
