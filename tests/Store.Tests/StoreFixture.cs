using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Store.Tests;

/// <summary>Gives each test an empty store, and small things to put in it.</summary>
public abstract class StoreFixture : IDisposable
{
    private readonly TempFolder _folder = new();

    protected StoreFolder Store => new(_folder.Path);

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>One array, named x, of one value.</summary>
    protected static ArrayPack Pack(float value)
    {
        var pack = new ArrayPack();
        pack.Put<float>("x", [value]);
        return pack;
    }

    protected static Dataset DatasetOf(params DatasetRecording[] recordings) =>
        new("study", 1, DateTimeOffset.UnixEpoch, "cohort", new Study(), new Preparation(128, 50, ["Fz"]), recordings);

    /// <summary>Stores one prepared part and one extracted part under <paramref name="key"/>.</summary>
    protected DatasetRecording StoreRecording(string path, string key, float value = 1)
    {
        using var writes = new PendingWrites(Store);
        using var pack = Pack(value);
        var signal = new ArraySet(key, [writes.AddPart(ContentKeys.PreparedFolder(key), 0, 1, pack)]);
        var features = new ArraySet(key, [writes.AddPart(ContentKeys.ArraysFolder(key), 0, 1, pack)]);
        writes.Commit();
        return new DatasetRecording(
            path,
            Subject: path,
            Diagnosis.Adhd,
            Columns: new Dictionary<string, string>(),
            SourceHash: key,
            Survey: null!,
            new PreparedRecording(new PreparationSummary(128, 1), signal),
            new Dictionary<string, ArraySet> { ["covariance"] = features }
        );
    }
}
