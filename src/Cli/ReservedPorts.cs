using System.Net;
using System.Net.Sockets;

namespace AdhdEeg.Cli;

/// <summary>
/// Free ports on loopback, for nodes that take seconds to start. A port that was simply released could meanwhile
/// be given to any program that asks for a free one, or to an outgoing connection.
/// </summary>
internal sealed class ReservedPorts : IDisposable
{
    private readonly List<Socket> _sockets = [];

    public int[] Take(int count)
    {
        var ports = new int[count];
        for (var i = 0; i < count; i++)
        {
            var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            _sockets.Add(socket);
            socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
            ports[i] = ((IPEndPoint)socket.LocalEndPoint!).Port;
        }

        return ports;
    }

    /// <summary>
    /// Lets nodes listen on the ports. On Linux they already can, since these sockets do not listen and .NET binds
    /// with SO_REUSEADDR, so the ports stay reserved. Other systems need them released.
    /// </summary>
    public void MakeAvailable()
    {
        if (!OperatingSystem.IsLinux())
            Dispose();
    }

    public void Dispose()
    {
        foreach (var socket in _sockets)
            socket.Dispose();
    }
}
