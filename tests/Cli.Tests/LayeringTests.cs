using System.Xml.Linq;

namespace AdhdEeg.Cli.Tests;

public class LayeringTests
{
    private static readonly string[] Order =
    [
        "Signal",
        "Recordings",
        "Studies",
        "Store",
        "Extraction",
        "Evaluation",
        "Learning",
        "Reports",
        "Messages",
        "Clustering",
        "Seed",
        "PreprocessNode",
        "TrainerNode",
        "Cli",
    ];

    private static string Source => Path.Combine(TestEnvironment.RepositoryRoot, "src");

    /// <summary>The projects and packages that a project references, directly or through other projects.</summary>
    private static HashSet<string> Reach(string project) =>
        [
            .. XDocument
                .Load(Path.Combine(Source, project, $"{project}.csproj"))
                .Descendants()
                .SelectMany(item =>
                    (item.Name.LocalName, (string?)item.Attribute("Include")) switch
                    {
                        ("ProjectReference", { } path) => Reach(Path.GetFileNameWithoutExtension(path))
                            .Append(Path.GetFileNameWithoutExtension(path)),
                        ("PackageReference", { } package) => [package],
                        _ => [],
                    }
                ),
        ];

    private static IEnumerable<string> Reaching(string prefix) =>
        Order.Where(project => Reach(project).Any(name => name.StartsWith(prefix, StringComparison.Ordinal)));

    [Fact]
    public void References_follow_the_architecture()
    {
        Assert.Equal(Order.Order(), Directory.GetDirectories(Source).Select(Path.GetFileName).Order());
        Assert.All(Order, project => Assert.Empty(Reach(project).Intersect(Order[Array.IndexOf(Order, project)..])));
        Assert.All((string[])["Seed", "PreprocessNode", "TrainerNode"], node => Assert.Equal(["Cli"], Reaching(node)));
        Assert.All((string[])["Learning", "Reports"], library =>
            Assert.Equal(["TrainerNode", "Cli"], Reaching(library))
        );
        Assert.Equal(["Learning", "TrainerNode", "Cli"], Reaching("Torch"));
        Assert.Equal(Order[^5..], Reaching("Akka"));
        Assert.DoesNotContain("Seed", Reaching("Extraction"));
        Assert.All(Directory.GetFiles(Path.Combine(Source, "Signal"), "*.cs", SearchOption.AllDirectories), file =>
            Assert.DoesNotMatch(@"\b(File|Directory|Console|Stream)\b[.(]", File.ReadAllText(file))
        );
    }
}
