using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Running;

/// <summary>The signal profiles of a run's recordings, which its first unit keeps for prediction.</summary>
internal sealed class RunProfiles(RunResults results)
{
    private const string Stem = "profiles";
    private const string Signatures = "signatures";
    private const string Spectra = "spectra";
    private const string HalvesApart = "halves_apart";

    private UnitFolder Folder => results.Folder.Unit(new Unit(UnitKind.Setup).Id);

    /// <summary>Each recording's subject.</summary>
    public int[] Subjects()
    {
        var participants = results.Plan.Participants;
        return [.. Enumerable.Range(0, participants.Recordings.Count).Select(participants.SubjectOf)];
    }

    public SignalProfile[] Compute(CancellationToken cancellation) =>
        Compute(
            results.Folder.Store,
            results.Plan.Run.Dataset.Preparation,
            results.Plan.Participants.Recordings,
            cancellation
        );

    public static SignalProfile[] Compute(
        StoreFolder store,
        Preparation preparation,
        IReadOnlyList<DatasetRecording> recordings,
        CancellationToken cancellation
    )
    {
        var profiler = new Profiler(preparation);
        var profiles = new SignalProfile[recordings.Count];
        Cores.For(
            profiles.Length,
            index => profiles[index] = profiler.Of(store, recordings[index].Prepared, cancellation),
            cancellation
        );
        return profiles;
    }

    public void Save(SignalProfile[] profiles, Lease lease)
    {
        using var pack = new ArrayPack();
        Rows.FromArrays(Array.ConvertAll(profiles, profile => profile.Signature)).Save(pack, Signatures);
        Rows.FromArrays(Array.ConvertAll(profiles, profile => profile.Spectrum)).Save(pack, Spectra);
        pack.Put<float>(HalvesApart, Array.ConvertAll(profiles, profile => profile.HalvesApart));
        Folder.SaveArrays(lease, Stem, pack);
    }

    /// <summary>The stored profiles, or null for a run of format 1, which has none.</summary>
    public SignalProfile[]? Load()
    {
        using var file = Folder.TryOpenArrays(Stem);
        if (file is null)
            return null;

        var signatures = Rows.Load(file, Signatures);
        var spectra = Rows.Load(file, Spectra);
        var halvesApart = file.ReadAll<float>(HalvesApart);
        var profiles = new SignalProfile[halvesApart.Length];
        for (var row = 0; row < profiles.Length; row++)
            profiles[row] = new SignalProfile(signatures[row].ToArray(), spectra[row].ToArray(), halvesApart[row]);
        return profiles;
    }
}
