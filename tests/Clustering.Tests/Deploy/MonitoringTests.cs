using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;

namespace AdhdEeg.Clustering.Tests.Deploy;

/// <summary>The alert rules and the dashboard of deploy/monitoring.</summary>
public sealed class MonitoringTests : IDisposable
{
    private const string Rules = "monitoring/alerts.yaml";
    private const string RuleTests = "monitoring/alerts.test.yaml";
    private const string Dashboard = "monitoring/dashboard.json";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_rules_are_valid_and_fire_when_they_should()
    {
        await DeployFolder.Run("promtool", "check", "rules", "--lint-fatal", Rules);
        await DeployFolder.Run("promtool", "test", "rules", RuleTests);
    }

    [Fact]
    public void Every_alert_is_in_a_test_of_the_rules()
    {
        const string AlertName = @"AdhdEeg\w+";
        Assert.Equal(Find(AlertName, Read(Rules)), Find(AlertName, Read(RuleTests)));
    }

    [Theory]
    [InlineData(Rules)]
    [InlineData(Dashboard)]
    public async Task Every_metric_that_is_named_is_one_that_a_node_exports(string file)
    {
        var exported = Find(@"(?<=# TYPE )\w+", await Scrape());
        var named = Find(@"adhdeeg_\w+", Read(file));

        Assert.NotEmpty(named);
        Assert.Empty(named.Except(exported));
    }

    /// <summary>promtool parses a query when it is a recording rule. JSON is also YAML.</summary>
    [Fact]
    public async Task The_queries_of_the_dashboard_parse()
    {
        var targets = Panels().SelectMany(panel => panel!["targets"]!.AsArray());
        var rules = targets.Select((target, index) => new { record = $"q{index}", expr = (string)target!["expr"]! });
        var group = new { name = "dashboard", rules = rules.ToList() };
        File.WriteAllText(_folder["rules.yaml"], JsonSerializer.Serialize(new { groups = new[] { group } }));

        Assert.NotEmpty(group.rules);
        await DeployFolder.Run("promtool", "check", "rules", _folder["rules.yaml"]);
    }

    [Fact]
    public void Every_panel_reads_the_data_source_that_the_user_chooses()
    {
        var variables = JsonNode.Parse(Read(Dashboard))!["templating"]!["list"]!.AsArray();
        var chosen = Assert.Single(variables, variable => (string?)variable!["type"] == "datasource")!;
        var reference = "${" + chosen["name"] + "}";

        Assert.All(Panels(), panel => Assert.Equal(reference, (string?)panel!["datasource"]?["uid"]));
    }

    private static string Read(string file) => File.ReadAllText(DeployFolder.PathOf(file));

    private static JsonArray Panels() => JsonNode.Parse(Read(Dashboard))!["panels"]!.AsArray();

    private static SortedSet<string> Find(string pattern, string text) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Value)];

    private async Task<string> Scrape()
    {
        using var node = new Node(new NodeOptions { Store = _folder.Path, Cores = 1 }, NullLogger.Instance);
        using var text = new MemoryStream();
        await node.Metrics.WriteTo(text, CancellationToken.None);
        return Encoding.UTF8.GetString(text.ToArray());
    }
}
