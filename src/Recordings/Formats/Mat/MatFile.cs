namespace AdhdEeg.Recordings.Formats;

/// <summary>Tells the versions of the MAT format apart.</summary>
internal static class MatFile
{
    public const int HeaderBytes = 128;

    /// <summary>The file's variables, which read from <paramref name="stream"/> for as long as they are used.</summary>
    public static MatStruct ReadVariables(InputFile file, Stream stream)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        var read = stream.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
        if (read < HeaderBytes && header.StartsWith("MATLAB"u8))
            throw file.Truncated("it ends inside its header");
        if (read == file.Length && read == HeaderBytes && header.StartsWith("MATLAB"u8))
            throw file.Truncated("it ends after its header");
        return header[124..] switch
        {
            [0, 1, (byte)'I', (byte)'M'] => new Mat5File(file, stream, bigEndian: false).ReadVariables(),
            [1, 0, (byte)'M', (byte)'I'] => new Mat5File(file, stream, bigEndian: true).ReadVariables(),
            [0, 2, (byte)'I', (byte)'M'] => new Mat73File(file, stream).ReadVariables(),
            _ when header[1..].StartsWith("HDF"u8) => new Mat73File(file, stream).ReadVariables(),
            _ => throw file.Fault("it is not a MAT file of version 5 to 7.3. Save it from MATLAB or Octave with -v7."),
        };
    }
}
