using System.Net;
using System.Net.NetworkInformation;

namespace AdhdEeg.Testing;

/// <summary>What this machine's loopback interface offers.</summary>
internal static class Loopback
{
    /// <summary>Containers often have a kernel with IPv6 and still no <c>::1</c>.</summary>
    public static bool HasIPv6 =>
        NetworkInterface
            .GetAllNetworkInterfaces()
            .SelectMany(network => network.GetIPProperties().UnicastAddresses)
            .Any(unicast => unicast.Address.Equals(IPAddress.IPv6Loopback));
}
