using System.Text.RegularExpressions;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>Reads the text log of a node.</summary>
internal static partial class NodeLog
{
    /// <summary>The lines that are warnings or worse.</summary>
    public static List<string> Warnings(string log) =>
        [.. log.Split('\n').Where(line => WarningOrWorse().IsMatch(line))];

    /// <summary>Fails with the whole log, since an assertion on a string shows only a few words of it.</summary>
    public static void AssertNoWarning(string log) =>
        Assert.True(Warnings(log).Count == 0, $"A warning was logged:\n{log}");

    [GeneratedRegex(@"\b(warn|fail|crit): ")]
    private static partial Regex WarningOrWorse();
}
