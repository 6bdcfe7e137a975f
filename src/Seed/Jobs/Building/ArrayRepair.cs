using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Upkeep;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>
/// Has the preprocess nodes compute damaged or missing parts again, without publishing anything. So it also mends a
/// frozen dataset, and the version that a run keeps.
/// </summary>
/// <param name="damaged">What a verification found. Its damaged parts have been set aside.</param>
internal sealed class ArrayRepair(JobContext job, List<DamagedFile> damaged)
{
    private readonly HashSet<string> _lost = [.. damaged.Where(damage => damage.IsPart).Select(damage => damage.File)];

    /// <summary>The first dataset or run that was seen to use each lost part.</summary>
    private readonly Dictionary<string, string> _owners = [];

    /// <summary>Returns the findings, with what became of each part.</summary>
    public async Task<List<DamagedFile>> Run()
    {
        if (_lost.Count == 0)
            return damaged;

        job.Enter("repairing", Roles.Preprocess);
        foreach (var manifest in await job.OnDisk(() => Verification.Manifests(job.Store, job.Request.Dataset)))
        {
            foreach (var dataset in await job.OnDisk(() => manifest.Read(job.Store)) ?? [])
                await Repair(dataset, manifest.Owner);
        }

        return await job.OnDisk(() => damaged.ConvertAll(Conclude));
    }

    /// <summary>Whether this program gives the recording the keys that it has, and so would compute the same.</summary>
    private static bool HasSameKeys(DatasetRecording stored, PlannedRecording planned) =>
        stored.Prepared.Signal.Key == planned.PreparedKey
        && stored.Arrays.All(set => planned.ArrayKeys.GetValueOrDefault(set.Key) == set.Value.Key);

    /// <summary>Many versions share a recording, and it is tried for the first of them alone.</summary>
    private async Task Repair(Dataset dataset, string owner)
    {
        var untried = dataset
            .Recordings.Where(recording => LostParts(recording).Any(part => !_owners.ContainsKey(part)))
            .ToList();
        if (untried.Count == 0)
            return;

        foreach (var part in untried.SelectMany(LostParts))
            _owners.TryAdd(part, owner);

        var sources = await job.OnDisk(() => FindSources(dataset));
        var planned = untried.ConvertAll(recording => Plan(recording, dataset, sources));
        var buildPlan = new BuildPlan(dataset.Study, dataset.Preparation, Full: false, planned);
        var plan = await EachRecording.StorePlan(job, buildPlan);

        foreach (var (index, recording) in untried.Index())
        {
            job.Advance(index, untried.Count, "recordings");
            if (HasSameKeys(recording, planned[index]))
                await Compute(plan, index, recording);
        }
    }

    private IEnumerable<string> LostParts(DatasetRecording recording) =>
        recording.AllParts.Select(part => part.File).Where(_lost.Contains);

    private Dictionary<string, RecordingSource> FindSources(Dataset dataset)
    {
        try
        {
            var cohort = CohortScanner.Scan(dataset.Cohort, dataset.Study.Cohort, job.Node.Roots);
            return cohort.Recordings.ToDictionary(recording => recording.Path, recording => recording.Source);
        }
        catch (Exception error) when (error is InputException or StudyException)
        {
            // An extractor's arrays can still be made from the prepared signal.
            job.Log(error.Message);
            return [];
        }
    }

    private static PlannedRecording Plan(
        DatasetRecording recording,
        Dataset dataset,
        Dictionary<string, RecordingSource> sources
    )
    {
        var source = sources.GetValueOrDefault(recording.Path)
            ?? new RecordingSource(Path.Join(dataset.Cohort, recording.Path));
        return new PlannedRecording(recording.Path, source).WithKeys(
            recording.SourceHash,
            dataset.Study,
            dataset.Preparation
        );
    }

    private async Task Compute(string plan, int index, DatasetRecording recording)
    {
        try
        {
            if (await job.OnDisk(() => HasPreparedSignal(recording)) || await IsUnchanged(plan, index, recording))
            {
                var work = new PrepareRecording(plan, index, job.Capacity.RecordingWindow, Slot: 0);
                await EachRecording.Ask(job, work, job.Cancellation);
            }
        }
        catch (FaultException error)
        {
            job.Log($"{recording.Path} was not repaired: {error.Message}");
        }
    }

    /// <summary>A verification of a share may not have read it, so any damage in it is set aside now.</summary>
    private bool HasPreparedSignal(DatasetRecording recording)
    {
        var findings = recording
            .Prepared.Parts.Select(part => Verification.Check(job.Store, part))
            .OfType<DamagedFile>()
            .ToList();
        findings.ForEach(damage => new DamageTriage(job.Store).Handle(damage));

        var index = ContentKeys.Index(ContentKeys.PreparedFolder(recording.Prepared.Signal.Key));
        return findings.Count == 0 && job.Store.TryRead<PreparedRecording>(index) is not null;
    }

    private async Task<bool> IsUnchanged(string plan, int index, DatasetRecording recording)
    {
        var surveyed = await EachRecording.Ask(job, new SurveyRecording(plan, index, Slot: 0), job.Cancellation);
        return surveyed.Hash == recording.SourceHash;
    }

    private DamagedFile Conclude(DamagedFile damage)
    {
        if (!damage.IsPart)
            return damage;

        if (job.Store.Exists(damage.File))
            return damage with { Remedy = "It was computed again.", Settled = true };

        var owner = _owners.GetValueOrDefault(damage.File, "nothing any longer");
        return damage with
        {
            Remedy =
                $"It is used by {owner}, and could not be computed again. "
                + "Its recording may have changed or gone, or another release or processor made it.",
        };
    }
}
