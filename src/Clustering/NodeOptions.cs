using System.ComponentModel;
using System.Net;

namespace AdhdEeg.Clustering;

/// <summary>
/// A node's settings. Each has the same name in the settings file, in the environment and as an argument.
/// </summary>
public sealed class NodeOptions
{
    public const int SeedPort = 4053;
    public const int SeedHttpPort = 4080;

    [Description("The store, which every node must see.")]
    public string Store { get; set; } = "adhdeeg-store";

    [Description("The folders that commands may read cohorts from, separated by commas.")]
    public string Data { get; set; } = "";

    [Description("The address that other nodes reach this one at.")]
    public string Host { get; set; } = "127.0.0.1";

    [Description("Its port for other nodes. The default is 4053 on a seed, and any free one elsewhere.")]
    public int Port { get; set; }

    [Description("Every seed as HOST:PORT, separated by commas, in the same order on every node.")]
    public string? Seeds { get; set; }

    [Description("Find the seeds as the Kubernetes pods with these labels, in place of seeds.")]
    public string? KubernetesSelector { get; set; }

    [Description("The namespace of those pods. The default is this pod's own.")]
    public string? KubernetesNamespace { get; set; }

    [Description("The folder with the service account's token and namespace.")]
    public string KubernetesAccount { get; set; } = "/var/run/secrets/kubernetes.io/serviceaccount";

    [Description("How many seed pods there should be.")]
    public int SeedCount { get; set; } = 3;

    [Description("The address that health, metrics and commands are served on.")]
    public string HttpHost { get; set; } = "127.0.0.1";

    [Description("Their port. The default is 4080 on a seed, and any free one elsewhere.")]
    public int HttpPort { get; set; }

    [Description("A PEM certificate, to serve HTTPS.")]
    public string? HttpCertificate { get; set; }

    [Description("Its PEM key.")]
    public string? HttpKey { get; set; }

    [Description(
        "The token that commands must carry. Prefer token-file or the environment, since arguments are public."
    )]
    public string? Token { get; set; }

    [Description("A file that holds that token.")]
    public string? TokenFile { get; set; }

    [Description("This node's PEM certificate, for mutual TLS between nodes.")]
    public string? TlsCertificate { get; set; }

    [Description("Its PEM key.")]
    public string? TlsKey { get; set; }

    [Description("The PEM certificate of the authority that signs every node's.")]
    public string? TlsAuthority { get; set; }

    [Description("true lets nodes talk beyond loopback without TLS.")]
    public bool InsecureRemoting { get; set; }

    [Description("Threads for preprocessing. The default is the number of cores.")]
    public int Cores { get; set; } = Environment.ProcessorCount;

    [Description("true makes a trainer exit at its start unless it can use a GPU.")]
    public bool RequireGpu { get; set; }

    [Description("How long a node may be silent before it is removed.")]
    public double FailureSeconds { get; set; } = 14;

    [Description("How long this node tries to join before it exits. It warns after a quarter of that.")]
    public double JoinSeconds { get; set; } = 120;

    /// <remarks>With its default options, NFS may go on saying "no such file" for 60 seconds.</remarks>
    [Description("How long a file that another node wrote may take to appear in the store.")]
    public double StoreLagSeconds { get; set; } = 90;

    [Description("text or json.")]
    public string LogFormat { get; set; } = "text";

    [Description("Debug, Information, Warning or Error.")]
    public string LogLevel { get; set; } = "Information";

    [Description("true stops the node when its standard input closes, so that it cannot outlive its parent.")]
    public bool StopWithInput { get; set; }

    /// <summary>
    /// Whether this is a whole cluster inside a local command,
    /// which reads its user's own files and owns only that command's jobs.
    /// </summary>
    public bool Embedded { get; private init; }

    internal IReadOnlyList<string> SeedList => Items(Seeds ?? "");

    public IReadOnlyList<string> DataList => Items(Data);

    public static NodeOptions ForEmbedded(string store) =>
        new()
        {
            Store = store,
            Embedded = true,
            StoreLagSeconds = 0,
        };

    public static bool IsLoopback(string host) =>
        host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static string[] Items(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
