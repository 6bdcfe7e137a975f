using AdhdEeg.Recordings;

namespace AdhdEeg.Store.Runs;

/// <summary>One run in the store: its manifest, its units and its report.</summary>
public sealed class RunFolder(StoreFolder store, string id)
{
    /// <summary>Names the run that was last started or resumed.</summary>
    public const string Latest = "latest";

    private const string StartStem = "start";
    private const string ManifestFile = "run.json";

    private Run? _run;

    public StoreFolder Store => store;

    public string Id { get; } = StoreName.Check(id);

    /// <summary>The folder's name in the store.</summary>
    public string Name => $"runs/{Id}";

    public string ManifestName => $"{Name}/{ManifestFile}";

    public string ReportName => $"{Name}/report.html";

    /// <summary>
    /// The report links to this name. It holds the id, so that the link still works after a download.
    /// </summary>
    public string QualityFileName => $"{Id}-quality.html";

    public string QualityName => $"{Name}/{QualityFileName}";

    /// <summary>What a list shows of the run. It can be made again from the rest.</summary>
    public string ListingName => $"{Name}/listing.json";

    public Run Run => _run ??= store.Read<Run>(ManifestName);

    /// <summary>Whether the report is there and whole, and any quality page too. An old run has none.</summary>
    public bool HasWholePages =>
        store.HasWholePage(ReportName) && (!store.Exists(QualityName) || store.HasWholePage(QualityName));

    /// <summary>The units that have written anything.</summary>
    public IEnumerable<UnitFolder> Units => store.Folders($"{Name}/units").Select(Unit);

    /// <summary>A run that has lost its manifest is known by the marks of its starts.</summary>
    public bool Exists => store.Exists(ManifestName) || LastStart is not null;

    /// <summary>The name of its highest start mark, or null.</summary>
    private string? LastStart => Lease.Newest(store, Name, StartStem).Select(Path.GetFileName).FirstOrDefault();

    public static IReadOnlyList<RunFolder> All(StoreFolder store) =>
        store
            .Folders("runs")
            .Where(StoreName.IsValid)
            .Select(id => new RunFolder(store, id))
            .Where(run => run.Exists)
            .ToList();

    /// <summary>
    /// The runs that a name may mean: the one with that id, the latest, or those that have it in their ids.
    /// </summary>
    public static IReadOnlyList<RunFolder> Matching(StoreFolder store, string name)
    {
        if (StoreName.IsValid(name) && new RunFolder(store, name) is { Exists: true } exact)
            return [exact];
        var runs = All(store);
        if (name == Latest)
            return runs.Count == 0 ? [] : [LastStarted(runs)];
        return [.. runs.Where(run => name != "" && run.Id.Contains(name, StringComparison.OrdinalIgnoreCase))];
    }

    /// <summary>A run, by its id, by any unique part of that, or as <see cref="Latest"/>.</summary>
    /// <exception cref="InputException">There is no such run, or there are several.</exception>
    public static RunFolder Existing(StoreFolder store, string name)
    {
        var matching = Matching(store, name);
        if (matching is [var only])
            return only;
        if (matching.Count > 1)
        {
            var ids = Choices.List(matching.Select(run => run.Id));
            throw new InputException(name, $"it is part of {matching.Count} runs' ids. {ids}");
        }

        var runs = All(store);
        var cause =
            runs.Count > 0
                ? $"has no such run. {Choices.Advice(name, runs.Select(run => run.Id).Prepend(Latest))}"
                : "has no runs. Train one first, or name another store.";
        throw new InputException(name, $"the store {store.Root} {cause}");
    }

    /// <summary>
    /// The run that a path leads to: its folder, or a file in that. The folder may be a copy outside any store, under
    /// any name. Null if the path leads to no run.
    /// </summary>
    public static RunFolder? At(string path)
    {
        if (!Path.Exists(path))
            return null;

        var folder = File.Exists(path)
            ? new FileInfo(path).Directory!
            : new DirectoryInfo(Path.TrimEndingDirectorySeparator(path));
        var alone = new StoreFolder(folder.FullName);
        var id = alone.Exists(ManifestFile) ? alone.Read<Identity>(ManifestFile).Id : null;

        var isInStore = folder.Parent is { Name: "runs", Parent: not null };
        if (isInStore && (id is null || id == folder.Name))
            return Existing(new StoreFolder(folder.Parent!.Parent!.FullName), folder.Name);

        return id is null ? null : new RunFolder(new StoreFolder(folder.FullName) { CopyOf = $"runs/{id}" }, id);
    }

    /// <summary>
    /// Leaves a mark that a command has started or resumed the run. Leases rise across the store, so the highest is the
    /// latest.
    /// </summary>
    public bool MarkStart(Lease lease) => store.Claim($"{Name}/{lease.Stamp(StartStem)}");

    public UnitFolder Unit(string unit) => new(store, $"{Name}/units", unit);

    /// <summary>Runs of format 1 have no marks, and came before all that have.</summary>
    private static RunFolder LastStarted(IReadOnlyList<RunFolder> runs)
    {
        var marked = runs.MaxBy(run => run.LastStart ?? "", StringComparer.Ordinal)!;
        return marked.LastStart is not null
            ? marked
            : runs.MaxBy(run => run.Store.TryRead<Run>(run.ManifestName)?.Created)!;
    }

    /// <summary>As much of a manifest as says which run it is of.</summary>
    private sealed record Identity(string? Id);
}
