using System.Net;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Options;

namespace AdhdEeg.Clustering.Settings;

/// <summary>Refuses settings that cannot work, or that would expose recordings. It names the first problem.</summary>
internal sealed partial class NodeOptionsValidator(bool isSeed) : IValidateOptions<NodeOptions>
{
    private const int ShortestToken = 16;

    /// <summary>Nearly the longest wait that a .NET timer takes.</summary>
    private const int MostJoinSeconds = 4_000_000;

    private const int MostLagSeconds = int.MaxValue;

    public ValidateOptionsResult Validate(string? name, NodeOptions options)
    {
        var problem = CheckPaths(options)
            ?? CheckAddresses(options)
            ?? CheckSeeds(options)
            ?? CheckNumbers(options)
            ?? CheckLog(options)
            ?? CheckTls(options)
            ?? CheckToken(options);
        return problem is null ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(problem);
    }

    /// <summary>An empty path usually comes from a variable that a script or a manifest left unfilled.</summary>
    private static string? CheckPaths(NodeOptions options)
    {
        var empty = options switch
        {
            { Store: "" } => "store",
            { HttpCertificate: "" } => "http-certificate",
            { TlsCertificate: "" } => "tls-certificate",
            { TlsAuthority: "" } => "tls-authority",
            _ => null,
        };
        return empty is null ? null : $"{empty}: it is empty. Give a path, or leave it out.";
    }

    private static string? CheckAddresses(NodeOptions options)
    {
        if (!IsHost(options.Host) || options.Host is "0.0.0.0" or "::" or "[::]")
            return "host: it must be a name or an address that other nodes can reach this one at.";
        if (options.HttpHost != "localhost" && !IPAddress.TryParse(options.HttpHost, out _))
            return "http-host: it must be an IP address, such as 127.0.0.1, or :: for all of them.";
        if (!IsPort(options.Port))
            return "port: a port is a number up to 65535.";
        if (!IsPort(options.HttpPort))
            return "http-port: a port is a number up to 65535.";
        return null;
    }

    private string? CheckSeeds(NodeOptions options)
    {
        if (options.Seeds is null)
            return null;
        if (!options.SeedList.All(IsHostAndPort))
            return "seeds: write each as HOST:PORT. An IPv6 address goes in brackets, as in [fd00::1]:4053.";
        if (options.KubernetesSelector is not null)
            return "seeds: give either it or kubernetes-selector.";

        var self = $"{Addresses.BeforePort(options.Host)}:{options.Port}";
        if (isSeed && !options.SeedList.Contains(self))
            return $"seeds: a seed must be in the list, written as its own host and port: {self}.";
        return null;
    }

    private static string? CheckNumbers(NodeOptions options)
    {
        if (options.Cores < 1)
            return "cores: it must be at least 1.";
        if (options.SeedCount < 1)
            return "seed-count: it must be at least 1.";
        if (options.FailureSeconds is not >= 2)
            return "failure-seconds: it must be at least 2.";
        if (options.JoinSeconds is not (> 0 and <= MostJoinSeconds))
            return $"join-seconds: it must be above 0, and at most {MostJoinSeconds}.";
        if (options.StoreLagSeconds is not (>= 0 and <= MostLagSeconds))
            return $"store-lag-seconds: it must be from 0 to {MostLagSeconds}.";
        return null;
    }

    private static string? CheckLog(NodeOptions options)
    {
        if (options.LogFormat is not ("text" or "json"))
            return "log-format: it is text or json.";
        if (options.LogLevel is not ("Trace" or "Debug" or "Information" or "Warning" or "Error"))
            return "log-level: it is Debug, Information, Warning or Error.";
        return null;
    }

    private static string? CheckTls(NodeOptions options)
    {
        var hasCertificate = options.TlsCertificate is not null;
        var hasAuthority = options.TlsAuthority is not null;
        if (hasCertificate != hasAuthority)
            return "tls-certificate: it and tls-authority go together.";
        if (hasCertificate || options.InsecureRemoting || NodeOptions.IsLoopback(options.Host))
            return null;
        return "host: beyond loopback, nodes need mutual TLS. "
            + "Set tls-certificate, tls-key and tls-authority, or turn it off with insecure-remoting.";
    }

    /// <summary>Only seeds take commands.</summary>
    private string? CheckToken(NodeOptions options)
    {
        if (!isSeed)
            return null;
        if (options.TokenFile is not null && !File.Exists(options.TokenFile))
            return $"token-file: there is no file {options.TokenFile}.";

        var isExposed = !NodeOptions.IsLoopback(options.HttpHost);
        if (isExposed && options.Token is null)
            return "http-host: beyond loopback, commands need a token. Set token-file, or ADHDEEG_TOKEN.";
        var shortest = isExposed ? ShortestToken : 1;
        if (options.Token is not null && options.Token.Length < shortest)
            return $"token: it must have at least {ShortestToken} characters.";
        return null;
    }

    private static bool IsPort(int port) => port is >= IPEndPoint.MinPort and <= IPEndPoint.MaxPort;

    private static bool IsHostAndPort(string text)
    {
        var colon = text.LastIndexOf(':');
        if (colon < 0 || !ushort.TryParse(text[(colon + 1)..], out _))
            return false;

        var host = text[..colon];
        return HostName().IsMatch(host) || (host.StartsWith('[') && IsIPv6(host));
    }

    private static bool IsHost(string text) => HostName().IsMatch(text) || IsIPv6(text);

    /// <summary>With or without brackets.</summary>
    private static bool IsIPv6(string text) => Uri.CheckHostName(text) == UriHostNameType.IPv6;

    /// <summary>A name, or an IPv4 address.</summary>
    [GeneratedRegex(@"\A[\w.-]+\z")]
    private static partial Regex HostName();
}
