using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Store.Upkeep;

/// <summary>
/// Decides what becomes of a damaged file. One that is made again when it is missed is set aside. One that a person
/// must mend stays, so that its readers refuse it and every verification names it.
/// </summary>
public sealed class DamageTriage(StoreFolder store)
{
    internal const string Folder = "damaged";

    public DamagedFile Handle(DamagedFile damage)
    {
        try
        {
            return HandleByPlace(damage);
        }
        catch (StoreException error) when (error.Refused)
        {
            return damage with { Remedy = "Check its permissions and the disk." };
        }
    }

    private DamagedFile HandleByPlace(DamagedFile damage) =>
        damage.File.Split('/') switch
        {
            ["prepared" or "arrays", _, var file] when Path.GetExtension(file) == Checksum.Extension => OfPart(damage),
            ["datasets", var name, _] => OfDataset(damage, name),
            ["runs", var id, "units", var unit, _] => OfUnit(damage, new RunFolder(store, id), unit),
            ["runs", var id, _] => OfRun(damage, new RunFolder(store, id)),
            ["jobs", var id, _] => OfJob(damage, id),
            _ => Dispensable(damage),
        };

    private DamagedFile OfPart(DamagedFile damage)
    {
        SetAside(damage.File);
        return damage with { Remedy = "verify --repair computes it again, as does a rebuild.", IsPart = true };
    }

    private DamagedFile OfDataset(DamagedFile damage, string name)
    {
        var datasets = new StoredDatasets(store);
        var isCurrent = datasets.Versions(name) is [var newest, ..] && newest == damage.File;
        if (!isCurrent)
            return Dispensable(damage);

        var verb = datasets.Find(name) is null ? "Build" : "Rebuild";
        var again = datasets.IsFrozen(name) ? "Unfreeze and build" : verb;
        return damage with { Remedy = $"{again} the dataset {name} again, or remove it." };
    }

    private DamagedFile OfUnit(DamagedFile damage, RunFolder run, string unitId)
    {
        // What units share has no result, and is computed again when it is missed.
        var unit = run.Unit(unitId);
        var isShared = store.Exists(damage.File) && !unit.Results.Any();
        return isShared || unit.IsWhole ? Dispensable(damage) : MendedByResuming(damage, run);
    }

    /// <summary>A job's earlier states go with its last, or one of them would make it seem unfinished.</summary>
    private DamagedFile OfJob(DamagedFile damage, string id)
    {
        var states = new StoredJobs(store).States(id).ToList();
        if (states.FirstOrDefault() != damage.File)
            return Dispensable(damage);

        foreach (var state in Enumerable.Reverse(states))
            SetAside(state);

        return damage with
        {
            Remedy = $"The job {id} is forgotten. What it built or trained stays.",
            Settled = true,
        };
    }

    private DamagedFile OfRun(DamagedFile damage, RunFolder run)
    {
        if (damage.File == run.ReportName || damage.File == run.QualityName)
            return MendedByResuming(damage, run);

        if (damage.File != run.ManifestName)
            return Dispensable(damage);

        return WithDamagedRun(damage, run, $"Train the same study again to mend the run {run.Id}, or remove it.");
    }

    private DamagedFile MendedByResuming(DamagedFile damage, RunFolder run) =>
        WithDamagedRun(damage, run, $"Resume the run {run.Id} to compute it again.");

    /// <summary>Without its listing, the next list reads the run and meets the damage too.</summary>
    private DamagedFile WithDamagedRun(DamagedFile damage, RunFolder run, string remedy)
    {
        store.Delete(run.ListingName);
        return damage with { Remedy = remedy };
    }

    private DamagedFile Dispensable(DamagedFile damage)
    {
        SetAside(damage.File);
        return damage with { Remedy = "Nothing needs it, so it is set aside.", Settled = true };
    }

    /// <summary>A prune never puts it back. Its time becomes the present, from which its age is counted.</summary>
    private void SetAside(string name)
    {
        if (!store.Exists(name))
            return;

        var aside = store.PathOf($"{Folder}/{name.Replace('/', '-')}");
        StoreException.Guard(aside, () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(aside)!);
            File.Move(store.PathOf(name), aside, overwrite: true);
            File.SetLastWriteTimeUtc(aside, DateTime.UtcNow);
        });
    }
}
