using AdhdEeg.Recordings;

namespace AdhdEeg.TrainerNode.Errands;

/// <summary>Writes to places that the user named, and names the place if that fails.</summary>
public static class OutputFiles
{
    /// <summary>Writes a text file, and any folders that it needs.</summary>
    /// <returns>Its full path.</returns>
    public static string Save(string path, string text)
    {
        return Guard(path, Write);

        string Write()
        {
            var fullPath = Path.GetFullPath(path);
            Directory.CreateDirectory(Path.GetDirectoryName(fullPath)!);
            File.WriteAllText(fullPath, text);
            return fullPath;
        }
    }

    /// <exception cref="InputException"><paramref name="path"/> cannot be written.</exception>
    public static T Guard<T>(string path, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception error) when (error.GetBaseException() is IOException or UnauthorizedAccessException)
        {
            var cause = error.GetBaseException().Message;
            throw new InputException(path, $"it cannot be written: {cause} Choose another place.");
        }
    }

    /// <inheritdoc cref="Guard{T}"/>
    public static void Guard(string path, Action write)
    {
        Guard(path, () =>
        {
            write();
            return true;
        });
    }
}
