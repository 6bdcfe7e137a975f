using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Seed.Listings;

/// <summary>A dataset as lists show it. Its properties are keys of the JSON.</summary>
internal sealed record DatasetListing(
    string Dataset,
    int Version,
    int Recordings,
    long Bytes,
    DateTimeOffset Created,
    string Digest
)
{
    public bool Frozen { get; init; }

    /// <inheritdoc cref="Store.Datasets.Dataset.IsDerived"/>
    public bool Derived { get; init; }

    /// <summary>Whether the night rebuilds it.</summary>
    public bool Nightly => !Frozen && !Derived;

    /// <summary>Why its current manifest cannot be read, or null. Its figures are then all 0.</summary>
    public string? Damage { get; init; }

    /// <inheritdoc cref="StoredDatasets.LastFailure"/>
    public RebuildFailure? Failure { get; init; }

    public static List<DatasetListing> All(StoreFolder store) =>
        [.. new StoredDatasets(store).Names.Select(name => Of(store, name)).OfType<DatasetListing>()];

    /// <summary>Such as "frozen", or nothing for a sound dataset of the nightly set.</summary>
    public string Remark() =>
        this switch
        {
            { Damage: not null } => "damaged",
            { Frozen: true } => "frozen",
            { Derived: true } => "derived",
            { Failure: not null } => "last rebuild failed",
            _ => "",
        };

    /// <summary>Null if it has just been removed.</summary>
    private static DatasetListing? Of(StoreFolder store, string name)
    {
        var datasets = new StoredDatasets(store);
        if (datasets.Versions(name) is not [var manifest, ..])
            return null;

        var listing = ListingCache.Of(store, manifest, () => Read(store, name, manifest))!;
        return listing with { Frozen = datasets.IsFrozen(name), Failure = datasets.LastFailure(name) };
    }

    private static DatasetListing Read(StoreFolder store, string name, string manifest)
    {
        try
        {
            var dataset = store.Read<Dataset>(manifest);
            return new DatasetListing(
                name,
                dataset.Version,
                dataset.Recordings.Count,
                dataset.Bytes,
                dataset.Created,
                dataset.Digest
            )
            {
                Derived = dataset.IsDerived,
            };
        }
        catch (StoreException error)
        {
            return new DatasetListing(name, 0, 0, 0, store.WrittenAt(manifest), Digest: "")
            {
                Damage = error.Message,
                Derived = IsEarlierVersionDerived(store, name),
            };
        }
    }

    private static bool IsEarlierVersionDerived(StoreFolder store, string name) =>
        new StoredDatasets(store)
            .Versions(name)
            .Skip(1)
            .Take(1)
            .Any(version => store.ReadIfPossible<Dataset>(version) is { IsDerived: true });
}
