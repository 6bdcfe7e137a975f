using AdhdEeg.Recordings;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Store.Runs;

/// <summary>One run in the store: its manifest, its units and its report.</summary>
public sealed class RunFolder(StoreFolder store, string id)
{
    private Run? _run;

    public StoreFolder Store => store;

    public string Id { get; } = StoreName.Check(id);

    public string ManifestName => $"runs/{Id}/run.json";

    public string ReportName => $"runs/{Id}/report.html";

    public Run Run => _run ??= store.Read<Run>(ManifestName);

    /// <summary>The units that have written anything.</summary>
    public IEnumerable<UnitFolder> Units => store.Folders($"runs/{Id}/units").Select(Unit);

    public static IReadOnlyList<RunFolder> All(StoreFolder store) =>
        [.. store.Folders("runs").Where(StoreName.IsValid).Select(id => new RunFolder(store, id)).Where(run => store.Exists(run.ManifestName))];

    /// <exception cref="InputException">There is no such run.</exception>
    public static RunFolder Existing(StoreFolder store, string id)
    {
        var folder = new RunFolder(store, id);
        return store.Exists(folder.ManifestName) ? folder : throw new InputException(id, All(store) is { Count: > 0 } runs
            ? $"the store {store.Root} has no such run. Did you mean {Spelling.Nearest(id, runs.Select(run => run.Id))}?"
            : $"the store {store.Root} has no runs. Train one first, or name another store.");
    }

    public UnitFolder Unit(string unit) => new(store, $"runs/{Id}/units", unit);
}
