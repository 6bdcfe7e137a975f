using System.Globalization;
using System.Text.RegularExpressions;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Manual;

/// <summary>
/// Gives the tutorial's adhdeeg commands in order, and holds their output to the blocks of text that follow them.
/// .ci/install-tool runs its commands for installing.
/// </summary>
public sealed partial class TutorialTests : IDisposable
{
    /// <summary>On another processor a child may fall on the other side of the threshold.</summary>
    private const double Tolerance = 0.05;

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Its_commands_work_and_print_what_it_shows()
    {
        Directory.CreateSymbolicLink(_lab["ieee-adhd"], TestEnvironment.Data("ieee-adhd"));
        var page = File.ReadAllText(Path.Combine(TestEnvironment.RepositoryRoot, "docs", "tutorial.md"));

        var output = "";
        var checkedBlocks = 0;
        foreach (var block in Block().Matches(page).AsEnumerable())
        {
            var text = block.Groups["text"].Value;
            if (block.Groups["language"].Value == "sh")
            {
                output = await RunAll(text);
            }
            else if (block.Groups["language"].Value == "text")
            {
                AssertShows(text, output);
                checkedBlocks++;
            }
        }

        Assert.InRange(checkedBlocks, 5, int.MaxValue);
    }

    /// <summary>Three dots stand for any text. The page wraps long lines, so all spaces count alike.</summary>
    private static void AssertShows(string shown, string output)
    {
        var pieces = Spaces().Replace(shown, " ").Split("...", StringSplitOptions.TrimEntries);
        var wordsOfPieces = pieces.Select(piece =>
            string.Join(@"(\d+(?:\.\d+)?)", Number().Split(piece).Select(Regex.Escape))
        );
        var match = Regex.Match(Spaces().Replace(output, " "), string.Join(".*?", wordsOfPieces));
        Assert.True(match.Success, $"The tutorial shows\n{shown}\nand the output is\n{output}");

        var expected = pieces.SelectMany(piece => Number().Matches(piece)).Select(number => Parse(number.Value));
        var actual = match.Groups.Values.Skip(1).Select(number => Parse(number.Value));
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, Tolerance * pair.First));
    }

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    private async Task<string> RunAll(string commands)
    {
        var output = "";
        foreach (var line in commands.Split('\n').Where(line => line.StartsWith("adhdeeg ", StringComparison.Ordinal)))
        {
            var result = await _lab.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..]);
            output += $"{result.Errors}\n{result.Output}\n";
        }

        return output;
    }

    [GeneratedRegex(@"^```(?<language>\w*)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"\d+(?:\.\d+)?")]
    private static partial Regex Number();
}
