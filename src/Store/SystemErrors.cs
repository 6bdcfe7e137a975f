namespace AdhdEeg.Store;

/// <summary>
/// Recognises errors for which .NET has no type. It gives the system's own number as the exception's HResult.
/// </summary>
internal static class SystemErrors
{
    private const int NoSpace = 28;
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    /// <summary>ESTALE: NFS no longer has the file that a handle was opened on.</summary>
    public static int StaleHandle => OperatingSystem.IsMacOS() ? 70 : 116;

    private static int QuotaExceeded => OperatingSystem.IsMacOS() ? 69 : 122;

    public static bool IsOutOfSpace(IOException error) =>
        error.HResult is NoSpace or WindowsDiskFull || error.HResult == QuotaExceeded;
}
