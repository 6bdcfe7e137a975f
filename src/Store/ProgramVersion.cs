namespace AdhdEeg.Store;

/// <summary>The version that runs record, and that the command line shows.</summary>
public static class ProgramVersion
{
    public static string Current { get; } = typeof(ProgramVersion).Assembly.GetName().Version!.ToString(3);
}
