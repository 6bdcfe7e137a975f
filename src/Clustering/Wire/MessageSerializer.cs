using System.Runtime.Serialization;
using AdhdEeg.Messages;
using Akka.Actor;
using Akka.Serialization;
using MessagePack;

namespace AdhdEeg.Clustering.Wire;

/// <summary>
/// Puts every message on the wire as MessagePack. Only the types of the Messages assembly can come off it.
/// </summary>
public sealed class MessageSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly Lazy<MessagePackSerializerOptions> Options = new(() =>
        MessagePackSerializerOptions.Standard.WithSecurity(MessagePackSecurity.UntrustedData)
    );

    /// <summary>Each type of message, by the name that it has on the wire.</summary>
    public static IReadOnlyDictionary<string, Type> Types { get; } =
        typeof(IMessage)
            .Assembly.GetExportedTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IMessage)))
            .ToDictionary(type => type.Name);

    /// <summary>Any number above 100 will do, since Akka keeps only those below for itself.</summary>
    public override int Identifier => 4053;

    public override string Manifest(object o) => o.GetType().Name;

    public override byte[] ToBinary(object obj) => MessagePackSerializer.Serialize(obj.GetType(), obj, Options.Value);

    public override object FromBinary(byte[] bytes, string manifest)
    {
        if (!Types.TryGetValue(manifest, out var type))
            throw new SerializationException($"There is no message named {manifest}.");
        return MessagePackSerializer.Deserialize(type, bytes, Options.Value)!;
    }
}
