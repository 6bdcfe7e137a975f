using AdhdEeg.Learning.Features;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Tsne;

/// <summary>
/// The published protocol's maps: for each run of signal, the points of a group of recordings are embedded together.
/// They are the same in every fold and take minutes, so each run's are stored as they end, for the other folds and
/// for a trainer that resumes.
/// </summary>
internal sealed class JointMaps(Inputs inputs, SignalRuns signal, IReadOnlyList<int[]> groups, Fitting fitting)
{
    private const string PlacesName = "places";
    private const int HashDigits = 16;

    /// <summary>Each recording's sequence. Progress is reported only for maps that are computed here.</summary>
    public Dictionary<int, float[]> Sequences(Action<double> progress)
    {
        // Folds that start at once on several trainers start on different runs, and find the others' stored.
        var firstRun = (int)Math.Abs(fitting.Seed % signal.Runs);
        var placesByRun = new Rows[signal.Runs];
        foreach (var done in Enumerable.Range(0, signal.Runs))
        {
            var run = (firstRun + done) % signal.Runs;
            placesByRun[run] = TryLoad(run) ?? EmbedAndSave(run, share => progress((done + share) / signal.Runs));
        }

        var sequences = new Dictionary<int, float[]>();
        foreach (var (position, recording) in groups.SelectMany(group => group).Index())
            sequences.Add(recording, signal.Interleave(placesByRun, firstRow: position * signal.Steps));
        return sequences;
    }

    /// <summary>The places of one run's points, recording after recording, with a map for each group.</summary>
    private Rows EmbedAndSave(int run, Action<double> progress)
    {
        var study = inputs.Study;
        var places = new Rows(groups.Sum(group => group.Length) * signal.Steps, TsneMap.Dimensions);
        var rowsDone = 0;
        foreach (var group in groups)
        {
            var values = group.SelectMany(recording => signal.Points(recording, run).Values).ToArray();
            var points = new Rows(group.Length * signal.Steps, signal.Electrodes.Length, values);
            void Report(double share) => progress((rowsDone + share * points.Count) / places.Count);

            var map = TsneMap.EmbedScaled(points, study.Model.Tsne, study.Seed + run, Report, fitting.Cancellation);
            map.Values.CopyTo(places.Values, TsneMap.Dimensions * rowsDone);
            rowsDone += points.Count;
        }

        Save(run, places);
        return places;
    }

    /// <summary>The folder belongs to one training run, so the name covers only what its cells may differ in.</summary>
    private string FileStem(int run)
    {
        var hash = StoreJson.Hash(new { inputs.Study.Model.Tsne, signal.Electrodes });
        return $"map{run}-{hash[..HashDigits]}";
    }

    private Rows? TryLoad(int run)
    {
        using var file = fitting.Shared?.Folder.TryOpenArrays(FileStem(run));
        return file is null ? null : Rows.Load(file, PlacesName);
    }

    private void Save(int run, Rows places)
    {
        if (fitting.Shared is not { } shared)
            return;
        using var pack = new ArrayPack();
        places.Save(pack, PlacesName);
        shared.Folder.SaveArrays(shared.Lease, FileStem(run), pack);
    }
}
