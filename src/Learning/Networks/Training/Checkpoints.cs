using System.Diagnostics;
using System.Text.Json;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>
/// Saves and restores all that a fit needs to go on elsewhere, as one safetensors file: its tensors and, as JSON in the
/// metadata, its <see cref="TrainingState"/>. Training pauses only to copy the tensors where they are. Another thread
/// fetches and writes the copies.
/// </summary>
/// <param name="place">Where the files are kept. With null, nothing is saved.</param>
/// <param name="seconds">The time from one checkpoint to the next.</param>
/// <param name="tensors">Gives the fit's tensors, by their stored names.</param>
internal sealed class Checkpoints(LeasedFolder? place, double seconds, Func<Dictionary<string, Tensor>> tensors)
{
    private const string StateKey = "training";

    private readonly Stopwatch _sinceSaved = Stopwatch.StartNew();
    private Task _writing = Task.CompletedTask;

    public bool IsDue => place is not null && _sinceSaved.Elapsed.TotalSeconds >= seconds;

    /// <summary>
    /// Starts to save the fit as it stands after <paramref name="stepsDone"/> steps. If the store is so slow that the
    /// last checkpoint is still being written, this waits for it, and training does not run further ahead.
    /// </summary>
    public void StartSaving(TrainingState state, long stepsDone)
    {
        if (place is null)
            return;

        FinishSaving();
        var copies = CopyTensors();
        _writing = Task.Factory.StartNew(
            () => Write(place, copies, state, stepsDone),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        _sinceSaved.Restart();
    }

    /// <summary>Waits until the last checkpoint is in the store. A failure to write it is thrown here.</summary>
    public void FinishSaving() => _writing.GetAwaiter().GetResult();

    /// <summary>Loads the newest checkpoint's tensors and returns its state, or null if there is none.</summary>
    public TrainingState? TryRestore()
    {
        using var saved = place?.Folder.OpenCheckpoint();
        if (saved is null)
            return null;

        using var scope = NewDisposeScope();
        TensorFiles.Load(saved, prefix: "", tensors());
        return JsonSerializer.Deserialize<TrainingState>(saved.Metadata[StateKey], StoreJson.Options);
    }

    private static void Write(
        LeasedFolder place,
        Dictionary<string, Tensor> copies,
        TrainingState state,
        long stepsDone
    )
    {
        using var scope = NewDisposeScope();
        foreach (var copy in copies.Values)
            scope.Attach(copy);

        using var pack = new ArrayPack();
        TensorFiles.Save(pack, prefix: "", copies);
        pack.Metadata[StateKey] = JsonSerializer.Serialize(state, StoreJson.Options);
        place.Folder.SaveCheckpoint(place.Lease, stepsDone, pack);
    }

    private Dictionary<string, Tensor> CopyTensors()
    {
        using var scope = NewDisposeScope();
        using var noGradients = no_grad();
        return tensors().ToDictionary(entry => entry.Key, entry => scope.Detach(entry.Value.clone()));
    }
}
