using System.Net;
using System.Net.Sockets;
using Akka.Actor;

namespace AdhdEeg.Clustering;

/// <summary>Writes a node's address as users do.</summary>
public static class Addresses
{
    /// <summary>As in the list of seeds, such as <c>10.0.0.1:4053</c>.</summary>
    public static string HostAndPort(this Address address) => $"{address.Host}:{address.Port}";

    /// <summary>Joins a host and a port as Akka and URLs do, with brackets around an IPv6 address.</summary>
    public static string HostAndPort(string host, int port)
    {
        if (IPAddress.TryParse(host, out var address) && address.AddressFamily == AddressFamily.InterNetworkV6)
            return $"[{address}]:{port}";
        return $"{host}:{port}";
    }
}
