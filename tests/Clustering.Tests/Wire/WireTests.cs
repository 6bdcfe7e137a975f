using System.Globalization;
using System.Runtime.Serialization;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Clustering.Wire;
using AdhdEeg.Messages;
using Akka.Serialization;
using Microsoft.Extensions.Logging.Abstractions;

namespace AdhdEeg.Clustering.Tests.Wire;

public class WireTests
{
    [Fact]
    public async Task Every_message_round_trips_as_messagepack_and_nothing_else_is_sent()
    {
        using var folder = new TempFolder();
        var builder = new NodeBuilder(NodeOptions.ForEmbedded(folder.Path), NullLoggerFactory.Instance);
        using var host = builder.AddRole(Roles.Seed).Build();
        await host.StartAsync(TestContext.Current.CancellationToken);
        var wire = builder.Node.System.Serialization;

        Assert.Contains(nameof(ExtractPart), MessageSerializer.Types.Keys);
        Assert.All(MessageSerializer.Types.Values, type => AssertRoundTrip(wire, Filled(type)));
        Assert.Throws<SerializationException>(() => wire.FindSerializerFor(new Version(1, 0)));
    }

    private static void AssertRoundTrip(Serialization wire, object message)
    {
        var serializer = Assert.IsType<MessageSerializer>(wire.FindSerializerFor(message));
        var bytes = serializer.ToBinary(message);
        var received = wire.Deserialize(bytes, serializer.Identifier, serializer.Manifest(message));
        Assert.Equivalent(message, received, strict: true);
    }

    /// <summary>A value with every field set, so that none can be lost unseen.</summary>
    private static object Filled(Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type == typeof(string))
            return "ünï";
        if (type == typeof(string[]))
            return new[] { "a", "b" };
        if (type.IsEnum)
            return Enum.ToObject(type, 2);
        if (type.IsPrimitive)
            return Convert.ChangeType(7, type, CultureInfo.InvariantCulture);

        var constructor = type.GetConstructors()[0];
        var arguments = constructor.GetParameters().Select(parameter => Filled(parameter.ParameterType));
        return constructor.Invoke([.. arguments]);
    }
}
