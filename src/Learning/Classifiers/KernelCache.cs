using AdhdEeg.Learning.Features;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>Rows of an SVM's kernel matrix, which may not fit in memory. The longest unused makes room.</summary>
internal sealed class KernelCache(Rows examples, Func<int, int, float> kernel)
{
    private const long MaxBytes = 256 << 20;

    private readonly Dictionary<int, (float[] Values, long LastUse)> _rows = [];
    private long _uses;

    private long Capacity => Math.Max(2, MaxBytes / sizeof(float) / examples.Count);

    /// <summary>The kernel between one example and every example.</summary>
    public float[] Row(int example, CancellationToken cancellation)
    {
        var values = _rows.TryGetValue(example, out var cached) ? cached.Values : Compute(example, cancellation);
        _uses++;
        _rows[example] = (values, _uses);
        return values;
    }

    private float[] Compute(int example, CancellationToken cancellation)
    {
        if (_rows.Count >= Capacity)
            _rows.Remove(_rows.MinBy(row => row.Value.LastUse).Key);
        return examples.Map(other => kernel(example, other), cancellation);
    }
}
