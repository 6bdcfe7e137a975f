using System.Globalization;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Clustering.Wire;
using AdhdEeg.Messages;
using Microsoft.Extensions.Logging.Abstractions;

namespace AdhdEeg.Clustering.Tests.Wire;

public class WireTests
{
    /// <summary>A value with every field set, so that none can be lost unseen.</summary>
    private static object Filled(Type type) =>
        (Nullable.GetUnderlyingType(type) ?? type) switch
        {
            var own when own == typeof(string) => "ünï",
            var own when own == typeof(string[]) => new[] { "a", "b" },
            { IsEnum: true } own => Enum.ToObject(own, 2),
            { IsPrimitive: true } own => Convert.ChangeType(7, own, CultureInfo.InvariantCulture),
            var own => Activator.CreateInstance(
                own,
                [.. own.GetConstructors()[0].GetParameters().Select(parameter => Filled(parameter.ParameterType))]
            )!,
        };

    [Fact]
    public async Task Every_message_round_trips_as_messagepack_and_nothing_else_is_sent()
    {
        using var folder = new TempFolder();
        await using var node = new NodeRuntime(
            NodeOptions.ForEmbedded(folder.Path),
            NullLoggerFactory.Instance
        ).AddRole(Roles.Seed, () => { });
        await node.Start();
        var wire = node.System.Serialization;
        Assert.Contains(nameof(ExtractPart), MessageSerializer.Types.Keys);
        Assert.All(MessageSerializer.Types.Values.Select(Filled), message =>
        {
            var serializer = Assert.IsType<MessageSerializer>(wire.FindSerializerFor(message));
            Assert.Equivalent(
                message,
                wire.Deserialize(serializer.ToBinary(message), serializer.Identifier, serializer.Manifest(message)),
                strict: true
            );
        });
        Assert.Throws<System.Runtime.Serialization.SerializationException>(() =>
            wire.FindSerializerFor(new Version(1, 0))
        );
    }
}
