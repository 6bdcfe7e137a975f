namespace AdhdEeg.Learning;

/// <summary>
/// Frees a half-made model at once. A network's tensors are native memory, which never prompts a garbage collection.
/// </summary>
internal static class Disposal
{
    /// <summary>Runs <paramref name="prepare"/> and returns the owner. If that throws, it is disposed.</summary>
    public static T OnFailure<T>(T owner, Action<T> prepare)
        where T : IDisposable
    {
        try
        {
            prepare(owner);
            return owner;
        }
        catch
        {
            owner.Dispose();
            throw;
        }
    }
}
