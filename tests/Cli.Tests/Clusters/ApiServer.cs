using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>Kubernetes's API server and its etcd on loopback, with no kubelet or controller.</summary>
internal sealed class ApiServer(Lab lab)
{
    private const int MostTries = 120;

    public int Port { get; } = TestCluster.FreePort();

    /// <summary>A kubeconfig that names the server and its authority, and no user.</summary>
    public string Config => lab["api/config"];

    /// <summary>The certificate of the authority that signed the server's.</summary>
    public string Authority => lab["api/ca.crt"];

    public async Task Start()
    {
        var folder = Certificates.Write(lab["api"]);
        File.WriteAllText($"{folder}/tokens", "admin,admin,1,system:masters\n");
        WriteConfig();
        var server = StartServer(folder, StartEtcd());
        for (var tries = 0; await Kubectl("get", "--raw=/readyz").Exit() != 0; tries++)
        {
            Assert.True(tries < MostTries && !server.HasExited, server.Errors);
            await Task.Delay(TimeSpan.FromSeconds(1));
        }
    }

    /// <summary>Runs kubectl as the administrator, in the project's namespace.</summary>
    public Child Kubectl(params string[] arguments) =>
        lab.Spawn([
            TestEnvironment.Program("kubectl"),
            $"--kubeconfig={Config}",
            $"--cache-dir={lab["api/cache"]}",
            "--token=admin",
            "--namespace=adhdeeg",
            .. arguments,
        ]);

    public async Task<JsonNode> Get(string resource)
    {
        var kubectl = await Kubectl("get", resource, "--output=json").Exits(0);
        return kubectl.Json;
    }

    private void WriteConfig() =>
        File.WriteAllText(
            Config,
            $$"""
            apiVersion: v1
            kind: Config
            current-context: test
            clusters:
              - name: test
                cluster:
                  server: "https://127.0.0.1:{{Port}}"
                  certificate-authority: "{{Authority}}"
                  tls-server-name: 127.0.0.1
            contexts: [{ name: test, context: { cluster: test } }]
            users: []
            """
        );

    /// <summary>Returns its URL for clients.</summary>
    private string StartEtcd()
    {
        var clientUrl = $"http://127.0.0.1:{TestCluster.FreePort()}";
        var peerUrl = $"http://127.0.0.1:{TestCluster.FreePort()}";
        lab.Spawn([
            TestEnvironment.Program("etcd"),
            $"--data-dir={lab["etcd"]}",
            $"--listen-client-urls={clientUrl}",
            $"--advertise-client-urls={clientUrl}",
            $"--listen-peer-urls={peerUrl}",
            "--unsafe-no-fsync",
        ]);
        return clientUrl;
    }

    private Child StartServer(string folder, string etcdUrl) =>
        lab.Spawn([
            TestEnvironment.Program("kube-apiserver"),
            $"--etcd-servers={etcdUrl}",
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            "--endpoint-reconciler-type=none",
            $"--secure-port={Port}",
            $"--tls-cert-file={folder}/tls.crt",
            $"--tls-private-key-file={folder}/tls.key",
            $"--token-auth-file={folder}/tokens",
            "--authorization-mode=RBAC",
            "--service-cluster-ip-range=10.96.0.0/24",
            "--service-account-issuer=test",
            $"--service-account-key-file={folder}/tls.key",
            $"--service-account-signing-key-file={folder}/tls.key",
        ]);
}
