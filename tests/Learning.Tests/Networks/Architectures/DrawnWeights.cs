using System.Text.Json.Nodes;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Tests.Networks.Architectures;

/// <summary>The weights and inputs on which tests/oracles.py ran PyTorch.</summary>
internal static class DrawnWeights
{
    /// <summary>The numbers between -0.5 and 0.5 that tests/oracles.py also draws.</summary>
    public static float[] Draws(int count, int seed)
    {
        const ulong GoldenGamma = 0x9E3779B97F4A7C15;
        var values = new float[count];
        for (var i = 0; i < count; i++)
        {
            var mixed = (ulong)(i + seed * 1000003L) * GoldenGamma;
            var topBits = (mixed ^ (mixed >> 32)) * GoldenGamma >> 40;
            values[i] = topBits / (float)(1 << 24) - 0.5f;
        }

        return values;
    }

    /// <summary>Seeded weights, sized so that the signal neither dies out nor explodes.</summary>
    public static void Write(string path, JsonObject shapes)
    {
        using var pack = new ArrayPack();
        foreach (var (seed, (name, extents)) in shapes.Index())
        {
            var shape = Array.ConvertAll(extents.Doubles(), extent => (long)extent);
            var values = pack.Add<float>(name, shape);
            var isMatrix = shape.Length > 1;
            var isScale =
                name.EndsWith("weight", StringComparison.Ordinal) || name.EndsWith("var", StringComparison.Ordinal);
            var spread = isMatrix ? 3.5f / MathF.Sqrt(values.Length / shape[0]) : 0.2f;
            var centre = isScale && !isMatrix ? 1 : 0;
            Array.ConvertAll(Draws(values.Length, seed), draw => spread * draw + centre).CopyTo(values);
        }

        using var file = File.Create(path);
        pack.WriteTo(bytes => file.Write(bytes.Span));
    }
}
