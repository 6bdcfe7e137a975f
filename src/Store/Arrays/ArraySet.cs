namespace AdhdEeg.Store.Arrays;

/// <summary>All the parts that one key stands for, in order.</summary>
public sealed record ArraySet(string Key, IReadOnlyList<Part> Parts)
{
    /// <summary>Whether every part is there, at its size.</summary>
    public bool IsPresent(StoreFolder store) => Parts.All(part => part.IsPresent(store));
}
