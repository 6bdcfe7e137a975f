using System.Text;
using AdhdEeg.Recordings;

namespace AdhdEeg.TrainerNode.Errands;

/// <summary>Writes to places that the user named, and names the place if that fails.</summary>
public static class OutputFiles
{
    /// <summary>Writes a text file, and any folders that it needs.</summary>
    /// <param name="encoding">The default is UTF-8 without a byte-order mark.</param>
    /// <returns>Its full path.</returns>
    public static string Save(string path, string text, Encoding? encoding = null)
    {
        return Guard(path, Write);

        string Write()
        {
            var fullPath = Path.GetFullPath(path);
            Directory.CreateDirectory(Path.GetDirectoryName(fullPath)!);
            File.WriteAllText(fullPath, text, encoding ?? new UTF8Encoding());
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
            var cause = error.GetBaseException().Message.TrimEnd('.');
            throw new InputException(path, $"it cannot be written: {cause}. Choose another place.");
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
