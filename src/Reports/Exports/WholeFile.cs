namespace AdhdEeg.Reports.Exports;

/// <summary>Writes a file whole or not at all, since a table that ends early would look complete.</summary>
internal static class WholeFile
{
    private const int BufferBytes = 64 * 1024;

    /// <summary>Also creates the file's folder, and returns the file's full path.</summary>
    public static string Write(string path, Action<Stream> write)
    {
        var fullPath = Path.GetFullPath(path);
        var unfinished = fullPath + ".partial";
        Directory.CreateDirectory(Path.GetDirectoryName(fullPath)!);
        try
        {
            using (
                var file = new FileStream(unfinished, FileMode.Create, FileAccess.Write, FileShare.None, BufferBytes)
            )
                write(file);
            File.Move(unfinished, fullPath, overwrite: true);
            return fullPath;
        }
        finally
        {
            File.Delete(unfinished);
        }
    }
}
