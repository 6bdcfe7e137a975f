namespace AdhdEeg.Recordings;

/// <summary>A user's file or folder cannot be used. The message names it, the cause and what to do.</summary>
public sealed class InputException(string path, string cause, Exception? inner = null)
    : Exception($"{path}: {cause}", inner)
{
    /// <summary>The file or folder at fault.</summary>
    public string Path { get; } = path;

    /// <summary>What is wrong and what to do, without the path.</summary>
    public string Cause { get; } = cause;
}
