using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Extraction.Profiles;

/// <summary>A <see cref="SignalProfile.Signature"/> as a file in the store.</summary>
/// <param name="Electrodes">The names of those that it is of, joined by spaces.</param>
public sealed record StoredSignature(float[] Values, string Electrodes)
{
    private const string ValuesName = "signature";
    private const string ElectrodesKey = "electrodes";

    public static StoredSignature Read(StoreFolder store, Part part)
    {
        using var file = ArrayFile.Open(store, part.File);
        return new StoredSignature(file.ReadAll<float>(ValuesName), file.Metadata[ElectrodesKey]);
    }

    internal Part Write(PendingWrites writes, string folder, int partNumber)
    {
        using var pack = new ArrayPack();
        pack.Put<float>(ValuesName, Values);
        pack.Metadata[ElectrodesKey] = Electrodes;
        return writes.AddPart(folder, partNumber, segments: 0, pack);
    }
}
