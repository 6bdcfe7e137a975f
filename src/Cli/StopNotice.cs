namespace AdhdEeg.Cli;

/// <summary>What a command says after Ctrl-C, which depends on what becomes of its work.</summary>
internal static class StopNotice
{
    public const string OnCluster = "Stopped. A job that the cluster has taken goes on.";

    private static readonly string[] CommandsThatResume =
    [
        "demo",
        "run",
        "build",
        "train",
        "resume",
        "rebuild",
        "nightly",
    ];

    public static string OfLocal(string command) =>
        CommandsThatResume.Contains(command) ? "Stopped. The same command goes on from here." : "Stopped.";
}
