using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>
/// Does a kubelet's part: makes a workload's pod, and runs its program with its settings.
/// The pod's mounts are folders under <c>pod</c>, and its one loopback address stands for "::", which is all of them.
/// </summary>
internal sealed class FakeKubelet(Lab lab, ApiServer api)
{
    private const string Account = "/var/run/secrets/kubernetes.io/serviceaccount";

    /// <summary>Writes the files that every pod has of its service account.</summary>
    public async Task MountServiceAccount()
    {
        var token = await api.Kubectl("create", "token", "node").Exits(0);
        File.WriteAllText(lab[$"pod{Account}/token"], token.Output);
        File.WriteAllText(lab[$"pod{Account}/namespace"], "adhdeeg");
        File.Copy(api.Authority, lab[$"pod{Account}/ca.crt"]);
    }

    public async Task<Child> StartPod(string workload, string project, string address)
    {
        var manifest = await api.Get(workload);
        var template = manifest["spec"]!["template"]!;
        await CreateRunningPod(template, address);

        var container = template["spec"]!["containers"]![0]!;
        var mounts = container["volumeMounts"]!.AsArray().Select(mount => (string)mount!["mountPath"]!).ToList();
        mounts.Add(Account);

        var environment = new Dictionary<string, string>();
        foreach (var (name, value) in await ReadVariables(container, address))
            environment[name] = OutsideAContainer(value, address, mounts);

        // A pod with an IPv6 address is given one for the API server too. This one leads to 127.0.0.1.
        environment["KUBERNETES_SERVICE_HOST"] = address.Contains(':') ? "::ffff:127.0.0.1" : "127.0.0.1";
        environment["KUBERNETES_SERVICE_PORT"] = $"{api.Port}";
        environment["KUBECONFIG"] = api.Config;
        return lab.Spawn([FindProgram(project)], environment);
    }

    /// <summary>CI names a folder of published programs, which are what an image would hold.</summary>
    private static string FindProgram(string project)
    {
        var name = $"AdhdEeg.{project}";
        var published = Environment.GetEnvironmentVariable("ADHDEEG_TEST_PUBLISHED");
        return published is null ? Child.Built(project, name) : Path.Combine(published, project, name);
    }

    private async Task CreateRunningPod(JsonNode template, string address)
    {
        var name = $"pod-{address.Replace('.', '-').Replace(':', '-')}";
        var pod = new JsonObject
        {
            ["apiVersion"] = "v1",
            ["kind"] = "Pod",
            ["metadata"] = template["metadata"]!.DeepClone(),
            ["spec"] = template["spec"]!.DeepClone(),
        };
        pod["metadata"]!["name"] = name;
        File.WriteAllText(lab["pod.json"], pod.ToJsonString());
        await api.Kubectl("create", "--filename", lab["pod.json"]).Exits(0);

        var running = $$$"""{"status":{"phase":"Running","podIP":"{{{address}}}"}}""";
        await api.Kubectl("patch", "pod", name, "--subresource=status", "--patch", running).Exits(0);
    }

    /// <summary>The container's variables: those of its ConfigMap, and then its own.</summary>
    private async Task<Dictionary<string, string>> ReadVariables(JsonNode container, string address)
    {
        var configMap = await api.Get($"configmap/{container["envFrom"]![0]!["configMapRef"]!["name"]}");
        var variables = configMap["data"]!.AsObject().ToDictionary(entry => entry.Key, entry => (string)entry.Value!);
        foreach (var variable in container["env"]!.AsArray())
        {
            var isPodAddress = (string?)variable!["valueFrom"]?["fieldRef"]?["fieldPath"] == "status.podIP";
            variables.Add((string)variable["name"]!, isPodAddress ? address : (string)variable["value"]!);
        }

        return variables;
    }

    private string OutsideAContainer(string value, string address, List<string> mounts)
    {
        if (value == "::")
            return address;
        var isMounted = mounts.Exists(mount => value.StartsWith(mount, StringComparison.Ordinal));
        return isMounted ? lab[$"pod{value}"] : value;
    }
}
