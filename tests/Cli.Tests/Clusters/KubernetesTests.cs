using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>The manifests of deploy/k8s, against a real API server.</summary>
[Collection("quiet cluster")]
public sealed class KubernetesTests : IDisposable
{
    private const string Token = "the-token-of-this-cluster";

    /// <summary>How the manifests name the seeds' service.</summary>
    private const string Service = "seed:4080";

    private readonly Lab _lab = new();
    private readonly ApiServer _api;

    public KubernetesTests() => _api = new ApiServer(_lab);

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_overlays_pass_strict_checks_and_their_pods_form_a_cluster_through_the_api_server()
    {
        await _api.Start();
        await ApplyOverlay("gpu");
        await AssertNamespaceIsStrict();
        var kubelet = await MountVolumes();
        await AssertTrainerDemandsGpu(kubelet);

        await ApplyOverlay("pbm");
        await AssertPbmRoleReachesOnlySeeds();

        await ApplyOverlay("cpu");
        await StartPods(kubelet);
        Assert.Equal("ready\n", await TestNode.Http.GetStringAsync("http://127.0.0.24:4080/health/ready"));

        await RunClient(Service, "dataset", "build", "cohort", "--wait");
        await RunClient([Service, "train", "start", "cohort", "--wait", .. Workloads.BriefTraining]);

        await RunNightlyJob();
        var shown = await RunClient(Service, "dataset", "show", "cohort", "--json");
        Assert.Equal(2, (int)shown.Json["version"]!);
    }

    /// <summary>The bundled libtorch has no CUDA, so this holds on a machine with a GPU too.</summary>
    private static async Task AssertTrainerDemandsGpu(FakeKubelet kubelet)
    {
        var trainer = await kubelet.StartPod("deployment/trainer", "TrainerNode", "127.0.0.26");
        await trainer.Exits(2);
        Assert.StartsWith("require-gpu: ", trainer.Errors, StringComparison.Ordinal);
    }

    private async Task ApplyOverlay(string name)
    {
        var overlay = Path.Combine(TestEnvironment.RepositoryRoot, "deploy", "k8s", "overlays", name);
        await _api.Kubectl("apply", "--kustomize", overlay, "--validate=strict", "--warnings-as-errors").Exits(0);
    }

    private async Task AssertNamespaceIsStrict()
    {
        var lax = _api.Kubectl(
            "create",
            "deployment",
            "lax",
            "--image=any",
            "--warnings-as-errors",
            "--dry-run=server"
        );
        await lax.Exits(1);
        Assert.Contains("would violate PodSecurity", lax.Errors, StringComparison.Ordinal);
        await _api.Kubectl("auth", "can-i", "get", "secrets", "--as=system:serviceaccount:adhdeeg:node").Exits(1);
    }

    private async Task AssertPbmRoleReachesOnlySeeds()
    {
        Child AskToForward(string pod) =>
            _api.Kubectl("auth", "can-i", "create", $"pods/{pod}", "--subresource=portforward", "--as=researcher");

        await _api.Kubectl("create", "rolebinding", "pbm", "--role=pbm", "--user=researcher").Exits(0);
        await AskToForward("trainer").Exits(1);
        await AskToForward("seed-0").Exits(0);
    }

    private async Task<FakeKubelet> MountVolumes()
    {
        var kubelet = new FakeKubelet(_lab, _api);
        await kubelet.MountServiceAccount();
        File.WriteAllText(_lab["pod/secrets/token/token"], Token);
        Certificates.Write(_lab["pod/secrets/remoting"]);
        _lab.Cohort(new SyntheticOptions { SubjectsPerClass = 3, Seconds = 10 }, "pod/data/cohort");
        return kubelet;
    }

    /// <summary>One seed has an IPv6 address, if this machine has one to give.</summary>
    private static async Task StartPods(FakeKubelet kubelet)
    {
        var thirdSeed = Loopback.HasIPv6 ? "::1" : "127.0.0.23";
        Child[] nodes =
        [
            await kubelet.StartPod("statefulset/seed", "Seed", "127.0.0.21"),
            await kubelet.StartPod("statefulset/seed", "Seed", "127.0.0.22"),
            await kubelet.StartPod("statefulset/seed", "Seed", thirdSeed),
            await kubelet.StartPod("deployment/preprocess", "PreprocessNode", "127.0.0.24"),
            await kubelet.StartPod("deployment/trainer", "TrainerNode", "127.0.0.25"),
        ];
        await Task.WhenAll(nodes.Select(node => node.Says("Ready for work.")));
    }

    private async Task RunNightlyJob()
    {
        var cronJob = await _api.Get("cronjob/nightly");
        var pod = cronJob["spec"]!["jobTemplate"]!["spec"]!["template"]!["spec"]!;
        var container = Assert.Single(pod["containers"]!.AsArray())!;
        await RunClient(container["args"].Texts());
    }

    /// <summary>Runs a command that must succeed, with the second seed in place of the service.</summary>
    private Task<Child> RunClient(params IEnumerable<string> arguments)
    {
        var resolved = arguments.Select(word => word == Service ? "127.0.0.22:4080" : word);
        var environment = new Dictionary<string, string> { ["ADHDEEG_TOKEN"] = Token };
        return _lab.Spawn([Lab.Program, .. resolved], environment).Exits(0);
    }
}
