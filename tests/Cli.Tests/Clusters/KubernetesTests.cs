using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Clusters;

[Collection("cluster")]
public sealed class KubernetesTests : IDisposable
{
    private const string Account = "/var/run/secrets/kubernetes.io/serviceaccount";

    private readonly Lab _lab = new();
    private readonly int _apiPort = TestCluster.FreePort();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_overlays_pass_strict_checks_and_their_pods_form_a_cluster_through_the_api_server()
    {
        await StartApiServer();
        foreach (
            var overlay in Directory.GetDirectories(
                Path.Combine(TestEnvironment.RepositoryRoot, "deploy", "k8s", "overlays")
            )
        )
            await Kubectl("apply", "--kustomize", overlay, "--validate=strict", "--warnings-as-errors").Exits(0);
        var lax = await Kubectl(
                "create",
                "deployment",
                "lax",
                "--image=any",
                "--warnings-as-errors",
                "--dry-run=server"
            )
            .Exits(1);
        Assert.Contains("would violate PodSecurity", lax.Errors, StringComparison.Ordinal);
        await Kubectl("auth", "can-i", "get", "secrets", "--as=system:serviceaccount:adhdeeg:node").Exits(1);

        File.WriteAllText(_lab[$"pod{Account}/token"], (await Kubectl("create", "token", "node").Exits(0)).Output);
        File.WriteAllText(_lab[$"pod{Account}/namespace"], "adhdeeg");
        File.Copy(_lab["api/ca.crt"], _lab[$"pod{Account}/ca.crt"]);
        File.WriteAllText(_lab["pod/secrets/token/token"], "the-token-of-this-cluster");
        Certificates.Write(_lab["pod/secrets/remoting"]);
        _lab.Cohort(new SyntheticOptions { SubjectsPerClass = 3, Seconds = 10 }, "pod/data/cohort");

        (string Workload, string Project)[] pods =
        [
            .. Enumerable.Repeat(("statefulset/seed", "Seed"), 3),
            ("deployment/preprocess", "PreprocessNode"),
            ("deployment/trainer", "TrainerNode"),
        ];
        var nodes = new List<Child>();
        foreach (var (index, (workload, project)) in pods.Index())
            nodes.Add(await StartPod(workload, project, $"127.0.0.{21 + index}"));
        await Task.WhenAll(nodes.Select(node => node.Says("Ready for work.")));
        Assert.Equal("ready\n", await TestNode.Http.GetStringAsync("http://127.0.0.24:4080/health/ready"));

        var token = new Dictionary<string, string> { ["ADHDEEG_TOKEN"] = "the-token-of-this-cluster" };
        Task<Child> Client(params IEnumerable<string> arguments) =>
            _lab.Spawn(
                    [Lab.Program, .. arguments.Select(word => word == "seed:4080" ? "127.0.0.22:4080" : word)],
                    token
                )
                .Exits(0);
        await Client("seed:4080", "dataset", "build", "cohort", "--wait");
        await Client([
            "seed:4080",
            "train",
            "start",
            "cohort",
            "--wait",
            .. Lab.Set("evaluate.folds=2 train.epochs=1 train.examples_per_subject=8"),
        ]);
        var nightly = (await Get("cronjob/nightly"))["spec"]!["jobTemplate"]!["spec"]!["template"]!["spec"]!;
        foreach (var container in nightly["initContainers"]!.AsArray().Concat(nightly["containers"]!.AsArray()))
            await Client(container!["args"]!.AsArray().Select(word => (string)word!));
        Assert.Equal(2, (int)(await Client("seed:4080", "dataset", "show", "cohort", "--json")).Json["version"]!);
    }

    private Child Kubectl(params string[] arguments) =>
        _lab.Spawn([
            TestEnvironment.Program("kubectl"),
            "--kubeconfig",
            _lab["api/config"],
            "--cache-dir",
            _lab["api/cache"],
            "--token=admin",
            "--namespace=adhdeeg",
            .. arguments,
        ]);

    private async Task<JsonNode> Get(string name) => (await Kubectl("get", name, "--output=json").Exits(0)).Json;

    private async Task StartApiServer()
    {
        var (api, etcd, peer) = (
            Certificates.Write(_lab["api"]),
            $"http://127.0.0.1:{TestCluster.FreePort()}",
            $"http://127.0.0.1:{TestCluster.FreePort()}"
        );
        File.WriteAllText($"{api}/tokens", "admin,admin,1,system:masters\n");
        File.WriteAllText(
            $"{api}/config",
            $$"""
            apiVersion: v1
            kind: Config
            current-context: test
            clusters: [{ name: test, cluster: { server: "https://127.0.0.1:{{_apiPort}}", certificate-authority: "{{api}}/ca.crt" } }]
            contexts: [{ name: test, context: { cluster: test } }]
            users: []
            """
        );
        _lab.Spawn([
            TestEnvironment.Program("etcd"),
            "--data-dir",
            _lab["etcd"],
            "--listen-client-urls",
            etcd,
            "--advertise-client-urls",
            etcd,
            "--listen-peer-urls",
            peer,
            "--unsafe-no-fsync",
        ]);
        var server = _lab.Spawn([
            TestEnvironment.Program("kube-apiserver"),
            $"--etcd-servers={etcd}",
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            "--endpoint-reconciler-type=none",
            $"--secure-port={_apiPort}",
            $"--tls-cert-file={api}/tls.crt",
            $"--tls-private-key-file={api}/tls.key",
            $"--token-auth-file={api}/tokens",
            "--authorization-mode=RBAC",
            "--service-cluster-ip-range=10.96.0.0/24",
            "--service-account-issuer=test",
            $"--service-account-key-file={api}/tls.key",
            $"--service-account-signing-key-file={api}/tls.key",
        ]);
        for (var tries = 0; await Kubectl("get", "--raw=/readyz").Exit() != 0; tries++)
        {
            Assert.True(tries < 120 && !server.HasExited, server.Errors);
            await Task.Delay(1000);
        }
    }

    /// <summary>Does a kubelet's part: makes the pod, and runs its program with its settings. Its mounts are folders, and its one address stands for 0.0.0.0.</summary>
    private async Task<Child> StartPod(string workload, string project, string address)
    {
        var (template, name) = ((await Get(workload))["spec"]!["template"]!, $"pod-{address.Replace('.', '-')}");
        var pod = new JsonObject
        {
            ["apiVersion"] = "v1",
            ["kind"] = "Pod",
            ["metadata"] = template["metadata"]!.DeepClone(),
            ["spec"] = template["spec"]!.DeepClone(),
        };
        pod["metadata"]!["name"] = name;
        File.WriteAllText(_lab["pod.json"], pod.ToJsonString());
        await Kubectl("create", "--filename", _lab["pod.json"]).Exits(0);
        await Kubectl(
                "patch",
                "pod",
                name,
                "--subresource=status",
                "--patch",
                $$$"""{"status":{"phase":"Running","podIP":"{{{address}}}"}}"""
            )
            .Exits(0);

        var container = template["spec"]!["containers"]![0]!;
        var mounts = container["volumeMounts"]!
            .AsArray()
            .Select(mount => (string)mount!["mountPath"]!)
            .Append(Account)
            .ToList();
        var settings = (await Get($"configmap/{container["envFrom"]![0]!["configMapRef"]!["name"]}"))["data"]!
            .AsObject()
            .Select(entry => (Name: entry.Key, Value: (string)entry.Value!))
            .Concat(
                container["env"]!
                    .AsArray()
                    .Select(entry =>
                        (
                            Name: (string)entry!["name"]!,
                            Value: (string?)entry["valueFrom"]?["fieldRef"]?["fieldPath"] == "status.podIP"
                                ? address
                                : (string)entry["value"]!
                        )
                    )
            )
            .ToDictionary(
                entry => entry.Name,
                entry =>
                    entry.Value == "0.0.0.0" ? address
                    : mounts.Exists(mount => entry.Value.StartsWith(mount, StringComparison.Ordinal))
                        ? _lab[$"pod{entry.Value}"]
                    : entry.Value
            );
        (settings["KUBERNETES_SERVICE_HOST"], settings["KUBERNETES_SERVICE_PORT"], settings["KUBECONFIG"]) = (
            "127.0.0.1",
            $"{_apiPort}",
            _lab["api/config"]
        );
        var published = Environment.GetEnvironmentVariable("ADHDEEG_TEST_PUBLISHED");
        return _lab.Spawn(
            [
                published is null
                    ? Child.Built(project, $"AdhdEeg.{project}")
                    : Path.Combine(published, project, $"AdhdEeg.{project}"),
            ],
            settings
        );
    }
}
