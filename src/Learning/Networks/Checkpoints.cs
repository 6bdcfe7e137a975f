using System.Diagnostics;
using System.Text.Json;
using AdhdEeg.Learning.Networks.Optimisers;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Networks;

/// <summary>
/// Saves and restores all that training needs to go on elsewhere, as one safetensors file: the weights, the
/// optimiser's state, the best weights so far and, as JSON in its metadata, the <see cref="TrainingState"/>.
/// </summary>
/// <param name="place">Where the files are kept. With null, nothing is saved.</param>
internal sealed class Checkpoints(LeasedFolder? place, Network network, Optimiser optimiser, BestWeights? best)
{
    private const string OptimiserPrefix = "optimiser.";
    private const string BestPrefix = "best.";
    private const string StateKey = "training";

    private readonly Stopwatch _sinceSaved = Stopwatch.StartNew();

    public bool IsDue => _sinceSaved.Elapsed.TotalSeconds >= network.Settings.CheckpointSeconds;

    /// <summary>Saves training as it stands after <paramref name="stepsDone"/> steps.</summary>
    public void Save(TrainingState state, long stepsDone)
    {
        if (place is null)
            return;

        using var pack = new ArrayPack();
        network.Save(pack);
        TensorFiles.Save(pack, OptimiserPrefix, optimiser.State);
        if (best is not null)
            TensorFiles.Save(pack, BestPrefix, best.Tensors);
        pack.Metadata[StateKey] = JsonSerializer.Serialize(state, StoreJson.Options);
        place.Folder.SaveCheckpoint(place.Lease, stepsDone, pack);
        _sinceSaved.Restart();
    }

    /// <summary>Loads the newest checkpoint's tensors and returns its state, or null if there is none.</summary>
    public TrainingState? TryRestore()
    {
        using var saved = place?.Folder.OpenCheckpoint();
        if (saved is null)
            return null;

        network.Load(saved);
        TensorFiles.Load(saved, OptimiserPrefix, optimiser.State);
        if (best is not null)
            TensorFiles.Load(saved, BestPrefix, best.Tensors);
        return JsonSerializer.Deserialize<TrainingState>(saved.Metadata[StateKey], StoreJson.Options);
    }
}
