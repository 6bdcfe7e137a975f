using Akka.Actor;

namespace AdhdEeg.Clustering;

/// <summary>Writes a node's address as users do.</summary>
public static class Addresses
{
    /// <summary>As in the list of seeds, such as <c>10.0.0.1:4053</c>.</summary>
    public static string HostAndPort(this Address address) => $"{address.Host}:{address.Port}";
}
