namespace AdhdEeg.Learning;

/// <summary>A network's tensors are native memory, which the garbage collector does not feel.</summary>
internal static class Disposal
{
    /// <summary>Returns <paramref name="owner"/> once <paramref name="prepare"/> has run. If that fails or is cancelled, it is disposed.</summary>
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
