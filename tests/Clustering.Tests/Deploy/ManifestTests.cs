using k8s;
using k8s.Models;
using Labels = System.Collections.Generic.IDictionary<string, string>;

namespace AdhdEeg.Clustering.Tests.Deploy;

/// <summary>Each overlay as kustomize renders it, which is not always what its files seem to say.</summary>
public class ManifestTests
{
    private static readonly Dictionary<string, string> NoLabels = [];
    private static readonly Dictionary<string, string> ClientLabel = new() { ["adhdeeg/client"] = "true" };
    private static readonly int[] Http = [NodeOptions.SeedHttpPort];
    private static readonly int[] Remoting = [NodeOptions.SeedPort];

    /// <summary>The last is pbm's.</summary>
    private static readonly int[] Ports = [NodeOptions.SeedPort, NodeOptions.SeedHttpPort, 9110];

    public static TheoryData<string> Overlays =>
        [.. new DirectoryInfo(DeployFolder.PathOf("k8s/overlays")).GetDirectories().Select(folder => folder.Name)];

    [Theory]
    [MemberData(nameof(Overlays))]
    public async Task The_network_policy_admits_the_documented_labels_and_no_stranger(string overlay)
    {
        var objects = await Render(overlay);
        var ownNamespace = objects.OfType<V1Namespace>().Single().Metadata.Labels;
        var rules = new IngressRules(objects.OfType<V1NetworkPolicy>().Single(), ownNamespace);
        var nightly = objects.OfType<V1CronJob>().Single().Spec.JobTemplate.Spec.Template.Metadata.Labels;
        var nodes = NodeLabels(objects);

        Assert.Equal(3, nodes.Count);
        foreach (var node in nodes)
        {
            int[] PortsOpenTo(Caller caller) => [.. Ports.Where(port => rules.Admit(caller, node, port))];

            Assert.Equal(Http, PortsOpenTo(new Caller(ClientLabel)));
            Assert.Equal(Http, PortsOpenTo(new Caller(NoLabels, OtherNamespace: ClientLabel)));
            Assert.Equal(Http, PortsOpenTo(new Caller(nightly)));
            Assert.All(nodes, other => Assert.Equal(Remoting, PortsOpenTo(new Caller(other))));

            // A pod's own labels count only in our namespace, since anyone can label a pod elsewhere.
            Assert.Empty(PortsOpenTo(new Caller(NoLabels)));
            Assert.Empty(PortsOpenTo(new Caller(NoLabels, OtherNamespace: NoLabels)));
            Assert.Empty(PortsOpenTo(new Caller(ClientLabel, OtherNamespace: NoLabels)));
            Assert.Empty(PortsOpenTo(new Caller(node, OtherNamespace: NoLabels)));
        }
    }

    /// <summary>Kubernetes refuses to change a workload's selector, so another one would stop every upgrade.</summary>
    [Theory]
    [MemberData(nameof(Overlays))]
    public async Task The_selectors_are_those_of_the_first_release(string overlay)
    {
        var objects = await Render(overlay);

        Assert.Equal(SelectorOf("seed"), objects.OfType<V1StatefulSet>().Single().Spec.Selector.MatchLabels);
        Assert.Equal(SelectorOf("seed"), objects.OfType<V1Service>().Single().Spec.Selector);
        Assert.All(objects.OfType<V1Deployment>(), deployment =>
            Assert.Equal(SelectorOf(deployment.Name()), deployment.Spec.Selector.MatchLabels)
        );
    }

    [Fact]
    public async Task The_pbm_overlay_runs_the_seed_that_has_the_adapter()
    {
        var seeds = (await Render("pbm")).OfType<V1StatefulSet>().Single();
        var image = seeds.Spec.Template.Spec.Containers.Single().Image;

        Assert.EndsWith("-pbm", image, StringComparison.Ordinal);
        Assert.Contains(image, File.ReadAllText(DeployFolder.PathOf("Dockerfile")), StringComparison.Ordinal);
    }

    private static async Task<List<object>> Render(string overlay) =>
        KubernetesYaml.LoadAllFromString(await DeployFolder.Run("kubectl", "kustomize", $"k8s/overlays/{overlay}"));

    private static List<Labels> NodeLabels(List<object> objects) =>
        [
            .. objects.OfType<V1StatefulSet>().Select(seeds => seeds.Spec.Template.Metadata.Labels),
            .. objects.OfType<V1Deployment>().Select(workers => workers.Spec.Template.Metadata.Labels),
        ];

    private static Dictionary<string, string> SelectorOf(string component) =>
        new() { ["app.kubernetes.io/name"] = "adhdeeg", ["app.kubernetes.io/component"] = component };
}
