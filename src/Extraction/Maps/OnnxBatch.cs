namespace AdhdEeg.Extraction.Maps;

/// <summary>Lets an ONNX model that was exported for one picture take a batch, by editing its protobuf bytes.</summary>
internal static class OnnxBatch
{
    // The numbers of fields in onnx.proto.
    private const int Graph = 7;
    private const int Input = 11;
    private const int Output = 12;
    private const int ValueInfo = 13;
    private const int Type = 2;
    private const int TensorType = 1;
    private const int Shape = 2;

    /// <summary>How protobuf stores a field's value. It is the lowest three bits of the field's tag.</summary>
    private enum WireType
    {
        Varint = 0,
        EightBytes = 1,
        WithLength = 2,
        FourBytes = 5,
    }

    /// <summary>A dimension of two bytes, whose <c>dim_value</c> is 1.</summary>
    private static ReadOnlySpan<byte> ExtentOfOne => [0x0A, 2, 0x08, 1];

    /// <summary>A dimension of the same length, whose <c>dim_param</c> is an empty name.</summary>
    private static ReadOnlySpan<byte> VariableExtent => [0x0A, 2, 0x12, 0];

    /// <summary>Makes a first extent of 1 variable, in each of the graph's shapes that has further extents.</summary>
    public static void AllowAnySize(byte[] model)
    {
        var shapes = Nested(model, 0..model.Length, Graph)
            .SelectMany(graph => Nested(model, graph, Input, Output, ValueInfo))
            .SelectMany(value => Nested(model, value, Type))
            .SelectMany(type => Nested(model, type, TensorType))
            .SelectMany(tensor => Nested(model, tensor, Shape))
            .ToList();
        foreach (var shape in shapes)
        {
            var extents = model.AsSpan(shape);
            if (extents.Length > ExtentOfOne.Length && extents.StartsWith(ExtentOfOne))
                VariableExtent.CopyTo(extents);
        }
    }

    /// <summary>Where the messages lie that <paramref name="message"/> holds in the given fields.</summary>
    private static IEnumerable<Range> Nested(byte[] bytes, Range message, params int[] fields)
    {
        var at = message.Start.Value;
        while (at < message.End.Value)
        {
            var tag = ReadVarint(bytes, ref at);
            var field = tag >> 3;
            switch ((WireType)(tag & 7))
            {
                case WireType.Varint:
                    ReadVarint(bytes, ref at);
                    break;
                case WireType.EightBytes:
                    at += 8;
                    break;
                case WireType.FourBytes:
                    at += 4;
                    break;
                case WireType.WithLength:
                    var length = ReadVarint(bytes, ref at);
                    if (fields.Contains(field))
                        yield return at..(at + length);
                    at += length;
                    break;
                default:
                    throw new InvalidDataException("The network of feature-maps is not an ONNX file.");
            }
        }
    }

    /// <summary>Seven bits a byte, lowest first. A byte's top bit says that another follows.</summary>
    private static int ReadVarint(byte[] bytes, ref int at)
    {
        var value = 0L;
        for (var shift = 0; ; shift += 7)
        {
            var next = bytes[at++];
            value |= (next & 0x7FL) << shift;
            if (next < 0x80)
                return (int)value;
        }
    }
}
