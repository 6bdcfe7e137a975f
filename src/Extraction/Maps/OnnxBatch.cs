namespace AdhdEeg.Extraction.Maps;

/// <summary>Lets an ONNX model that was exported for one picture take a batch.</summary>
internal static class OnnxBatch
{
    // The numbers of protobuf fields in onnx.proto.
    private const int Graph = 7,
        Input = 11,
        ValueInfo = 13,
        Type = 2,
        TensorType = 1,
        Shape = 2;

    /// <summary>In the shape of each value of the graph, turns a first extent of 1 into a nameless variable, which takes the same two bytes.</summary>
    public static void Free(byte[] model)
    {
        var shapes = Fields(model, 0..model.Length, Graph, Graph)
            .SelectMany(graph => Fields(model, graph, Input, ValueInfo))
            .SelectMany(value => Fields(model, value, Type, Type))
            .SelectMany(type => Fields(model, type, TensorType, TensorType))
            .SelectMany(tensor => Fields(model, tensor, Shape, Shape));
        foreach (var shape in shapes.ToList())
            if (model.AsSpan(shape) is [0x0A, 2, 0x08, 1, _, ..] extents)
                (extents[2], extents[3]) = (0x12, 0);
    }

    /// <summary>Where a message's nested messages with field numbers in a range lie.</summary>
    private static IEnumerable<Range> Fields(byte[] bytes, Range message, int first, int last)
    {
        for (var at = message.Start.Value; at < message.End.Value; )
        {
            var tag = Varint(bytes, ref at);
            var length = (tag & 7) switch
            {
                1 => 8,
                5 => 4,
                _ => Varint(bytes, ref at),
            };
            if ((tag & 7) == 0)
                continue;
            if ((tag & 7) == 2 && tag >> 3 >= first && tag >> 3 <= last)
                yield return at..(at + length);
            at += length;
        }
    }

    private static int Varint(byte[] bytes, ref int at)
    {
        var value = 0L;
        for (var shift = 0; shift == 0 || bytes[at - 1] >= 0x80; shift += 7)
            value |= (bytes[at++] & 0x7FL) << shift;
        return (int)value;
    }
}
