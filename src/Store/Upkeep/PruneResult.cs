namespace AdhdEeg.Store.Upkeep;

/// <summary>What a prune removed, or would remove. Its properties are keys of the JSON.</summary>
/// <param name="DryRun">Whether nothing was changed.</param>
/// <param name="Versions">Old versions of datasets.</param>
/// <param name="Folders">Folders of arrays and of prepared signal.</param>
/// <param name="Bytes">The size of those folders.</param>
public sealed record PruneResult(bool DryRun, int Versions, int Folders, long Bytes)
{
    /// <summary>How many ended jobs were past their age.</summary>
    public int Jobs { get; init; }

    /// <summary>The derived datasets that were past their age.</summary>
    public IReadOnlyList<string> Datasets { get; init; } = [];

    /// <summary>What was deleted from the trash, and so is free now.</summary>
    public long EmptiedBytes { get; init; }

    /// <summary>What is in the trash afterwards, and waits for its grace period to end.</summary>
    public long TrashBytes { get; init; }

    /// <summary>The manifests of runs and datasets that cannot be read.</summary>
    public IReadOnlyList<string> Damaged { get; init; } = [];

    /// <summary>The size of the folders that stay only because one of those may use them.</summary>
    public long HeldBytes { get; init; }

    /// <summary>The local commands that have not ended, running or interrupted, and whose arrays stay.</summary>
    public IReadOnlyList<string> LocalBuilds { get; init; } = [];
}
