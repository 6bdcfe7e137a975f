using System.Net;
using System.Net.Sockets;
using Akka.Actor;

namespace AdhdEeg.Clustering;

/// <summary>Writes a node's address as users do.</summary>
public static class Addresses
{
    /// <summary>As in the list of seeds, such as <c>10.0.0.1:4053</c>.</summary>
    public static string HostAndPort(this Address address) => $"{address.Host}:{address.Port}";

    /// <summary>A host as it is written before a port, with brackets around an IPv6 address.</summary>
    public static string BeforePort(string host)
    {
        var isIPv6 = IPAddress.TryParse(host, out var address) && address.AddressFamily == AddressFamily.InterNetworkV6;
        return isIPv6 ? $"[{address}]" : host;
    }
}
