using System.Text.Json.Nodes;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>Reads the lists that commands write with <c>--json</c>.</summary>
internal static class CommandJson
{
    public static string[] Texts(this JsonNode? list) => [.. list!.AsArray().Select(item => (string)item!)];

    /// <summary>A list of texts as one, with a line for each.</summary>
    public static string Lines(this JsonNode? list) => string.Join('\n', list.Texts());

    /// <summary>The probability of each file that <c>predict</c> scored.</summary>
    public static double[] Probabilities(this JsonNode predicted) =>
        [.. predicted["predictions"]!.AsArray().Select(prediction => (double)prediction!["probability"]!)];

    /// <summary>The factors that the audit of <c>inspect</c> flags.</summary>
    public static string[] FlaggedFactors(this JsonNode inspected)
    {
        var flagged = inspected["audit"]!.AsArray().Where(finding => (bool)finding!["flagged"]!);
        return [.. flagged.Select(finding => (string)finding!["factor"]!)];
    }
}
