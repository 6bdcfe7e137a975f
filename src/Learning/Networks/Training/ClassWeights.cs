namespace AdhdEeg.Learning.Networks.Training;

/// <summary>How much one example of each class counts in a network's loss.</summary>
internal sealed record ClassWeights(float Control, float Adhd)
{
    public static ClassWeights Equal { get; } = new(1, 1);

    /// <summary>Gives each class half of the total weight: all examples / (2 x the class's examples).</summary>
    public static ClassWeights Balancing(bool[] isAdhd)
    {
        var adhd = isAdhd.AsSpan().Count(true);
        var controls = isAdhd.Length - adhd;
        return new ClassWeights(Control: Weight(controls), Adhd: Weight(adhd));

        float Weight(int examples) => isAdhd.Length / (2f * Math.Max(1, examples));
    }

    public float For(bool isAdhd) => isAdhd ? Adhd : Control;
}
