namespace AdhdEeg.Store;

/// <summary>The store cannot be read or written, or a file in it is damaged. It is never a recording's fault.</summary>
public sealed class StoreException(string path, string cause, Exception? inner = null)
    : Exception($"{path}: {cause}", inner)
{
    /// <summary>Whether the file was read, and its contents are wrong.</summary>
    public bool Damaged { get; private init; }

    /// <summary>Whether the system refused the operation, as for a bad sector or a missing permission.</summary>
    public bool Refused => InnerException is IOException or UnauthorizedAccessException;

    /// <summary>Whether the volume or the user's quota has no room left.</summary>
    public bool OutOfSpace => InnerException is IOException error && SystemErrors.IsOutOfSpace(error);

    public static StoreException Damage(string path, string cause, Exception? inner = null) =>
        new(path, $"the file is damaged: {cause} Run verify, which says how to mend it.", inner) { Damaged = true };

    /// <summary>Runs a file operation, and gives its failure as the store's.</summary>
    public static T Guard<T>(string path, Func<T> operation)
    {
        try
        {
            return operation();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The runtime's message ends in the path, which this one starts with.
            var reason = error.Message.Split(" : '")[0].TrimEnd('.');
            var isFull = error is IOException failure && SystemErrors.IsOutOfSpace(failure);
            var advice = isFull ? "Make room with prune." : "Check its free space and permissions.";
            throw new StoreException(path, $"the store cannot be used: {reason}. {advice}", error);
        }
    }

    /// <inheritdoc cref="Guard{T}"/>
    public static void Guard(string path, Action operation)
    {
        Guard(path, () =>
        {
            operation();
            return true;
        });
    }
}
