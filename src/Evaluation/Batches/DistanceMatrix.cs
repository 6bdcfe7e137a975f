using System.Numerics.Tensors;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>The Euclidean distance between every two of some signatures.</summary>
internal sealed class DistanceMatrix
{
    private readonly float[] _values;

    public DistanceMatrix(IReadOnlyList<float[]> signatures)
    {
        Count = signatures.Count;
        _values = new float[Count * Count];
        for (var first = 0; first < Count; first++)
        {
            for (var second = 0; second < first; second++)
            {
                var distance = TensorPrimitives.Distance<float>(signatures[first], signatures[second]);
                _values[first * Count + second] = distance;
                _values[second * Count + first] = distance;
            }
        }
    }

    public int Count { get; }

    public float this[int first, int second] => _values[first * Count + second];

    /// <summary>A copy of one signature's distances to all.</summary>
    public float[] Row(int row) => _values[(row * Count)..((row + 1) * Count)];
}
