using AdhdEeg.Learning.Features;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Tsne;

/// <summary>
/// The published protocol's maps: each run's points of a group of recordings are embedded together. They are the same in every fold and take minutes,
/// so each is stored as it ends, for the other folds and for a trainer that resumes.
/// </summary>
internal sealed class JointMaps(Inputs inputs, SignalRuns signal, IReadOnlyList<int[]> groups, Fitting fitting)
{
    private const string Places = "places";

    /// <summary>Each recording's sequence. <paramref name="progress"/> hears only of maps that are computed here.</summary>
    public Dictionary<int, float[]> Sequences(Action<double> progress)
    {
        // Folds that start at once on several trainers start on different runs, and find the others' stored.
        var (runs, first) = (new Rows[signal.Runs], (int)Math.Abs(fitting.Seed % signal.Runs));
        foreach (var (done, run) in Enumerable.Range(first, runs.Length).Select(turn => turn % runs.Length).Index())
            runs[run] = Stored(run) ?? Store(run, Embed(run, share => progress((done + share) / runs.Length)));
        return groups
            .SelectMany(group => group)
            .Index()
            .ToDictionary(
                recording => recording.Item,
                recording => signal.Interleave(runs, recording.Index * signal.Steps)
            );
    }

    private Rows Embed(int run, Action<double> progress)
    {
        var (places, filled) = (new Rows(groups.Sum(group => group.Length) * signal.Steps, 2), 0);
        foreach (var group in groups)
        {
            var points = new Rows(
                group.Length * signal.Steps,
                signal.Electrodes.Length,
                [.. group.SelectMany(recording => signal.Points(recording, run).Values)]
            );
            InductiveMap
                .Embed(
                    points,
                    inputs.Study.Model.Tsne,
                    inputs.Study.Seed + run,
                    share => progress((filled + share * points.Count) / places.Count),
                    fitting.Cancellation
                )
                .Values.CopyTo(places.Values, 2 * filled);
            filled += points.Count;
        }

        return places;
    }

    /// <summary>The folder belongs to one run, so this names only what its cells may differ in.</summary>
    private string StemOf(int run) =>
        $"map{run}-{StoreJson.Hash(new { inputs.Study.Model.Tsne, signal.Electrodes })[..16]}";

    private Rows? Stored(int run)
    {
        using var file = fitting.Shared?.Folder.TryOpenArrays(StemOf(run));
        return file is null ? null : Rows.Load(file, Places);
    }

    private Rows Store(int run, Rows places)
    {
        using var pack = new ArrayPack();
        places.Save(pack, Places);
        if (fitting.Shared is var (folder, lease))
            folder.SaveArrays(lease, StemOf(run), pack);
        return places;
    }
}
