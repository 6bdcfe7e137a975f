using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings;

/// <summary>Reads a user's small text file, in whichever usual encoding it was saved.</summary>
public static class TextFiles
{
    /// <summary>The file's text, with every line ending in a line feed.</summary>
    /// <exception cref="InputException">
    /// It is missing, unreadable or larger than <paramref name="maxBytes"/>.
    /// </exception>
    public static string Read(string path, int maxBytes) =>
        File.Exists(path) && new FileInfo(path).Length == 0
            ? ""
            : InputFile
                .Use(new RecordingSource(path), DataRoots.Anywhere, file => TextDecoding.Decode(file.ReadAll(maxBytes)))
                .Replace("\r\n", "\n", StringComparison.Ordinal)
                .Replace('\r', '\n');
}
