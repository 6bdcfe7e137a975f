namespace AdhdEeg.Recordings.Formats;

/// <summary>The temporary folder failed. That is the machine's fault, so no recording is left out for it.</summary>
public sealed class ScratchSpaceException(Exception inner)
    : IOException(
        $"{Path.GetTempPath()}: a large recording cannot be unpacked there ({inner.Message}). "
            + "Set TMPDIR to a writable folder with room.",
        inner
    );
