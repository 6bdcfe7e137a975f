using System.Xml.Linq;

namespace AdhdEeg.Cli.Tests;

public class LayeringTests
{
    /// <summary>A project may reference only those before it.</summary>
    private static readonly string[] Projects =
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

    [Fact]
    public void Every_project_has_a_place_in_the_order() =>
        Assert.Equal(Projects.Order(), Directory.GetDirectories(Source).Select(Path.GetFileName).Order());

    [Fact]
    public void References_point_only_to_earlier_projects()
    {
        foreach (var (place, project) in Projects.Index())
            Assert.Empty(References(project).Intersect(Projects[place..]));
    }

    [Theory]
    [InlineData("Seed", "Cli")]
    [InlineData("PreprocessNode", "Cli")]
    [InlineData("TrainerNode", "Cli")]
    [InlineData("Learning", "TrainerNode Cli")]
    [InlineData("Reports", "TrainerNode Cli")]
    [InlineData("Torch", "Learning TrainerNode Cli")]
    [InlineData("Akka", "Clustering Seed PreprocessNode TrainerNode Cli")]
    public void A_node_or_a_heavy_library_has_only_these_users(string prefix, string users)
    {
        bool Matches(string reference) => reference.StartsWith(prefix, StringComparison.Ordinal);
        Assert.Equal(users.Split(' '), Projects.Where(project => References(project).Any(Matches)));
    }

    [Fact]
    public void The_seed_plans_a_build_without_extraction() => Assert.DoesNotContain("Extraction", References("Seed"));

    [Fact]
    public void Signal_reads_and_writes_nothing()
    {
        var files = Directory.GetFiles(Path.Combine(Source, "Signal"), "*.cs", SearchOption.AllDirectories);
        const string InputOrOutput = @"\b(File|Directory|Console|\w*Stream(Reader|Writer)?)\b[.(]";
        Assert.All(files, file => Assert.DoesNotMatch(InputOrOutput, File.ReadAllText(file)));
    }

    /// <summary>The projects and packages that a project references, directly or through other projects.</summary>
    private static HashSet<string> References(string project)
    {
        var file = XDocument.Load(Path.Combine(Source, project, $"{project}.csproj"));
        IEnumerable<string> Included(string item) =>
            file.Descendants(item).Attributes("Include").Select(include => include.Value);

        var references = Included("PackageReference").ToHashSet();
        foreach (var path in Included("ProjectReference"))
        {
            var referenced = Path.GetFileNameWithoutExtension(path);
            references.Add(referenced);
            references.UnionWith(References(referenced));
        }

        return references;
    }
}
