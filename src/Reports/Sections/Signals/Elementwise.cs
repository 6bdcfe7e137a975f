namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>Arithmetic on equally long arrays, element by element.</summary>
internal static class Elementwise
{
    /// <summary>The mean of the finite values at each index, or NaN where there is none.</summary>
    public static double[] Mean(IEnumerable<double[]> arrays)
    {
        var all = arrays.ToList();
        var mean = new double[all[0].Length];
        for (var index = 0; index < mean.Length; index++)
        {
            var finite = all.Select(array => array[index]).Where(double.IsFinite);
            mean[index] = finite.DefaultIfEmpty(double.NaN).Average();
        }

        return mean;
    }

    public static double[] Subtract(double[] first, double[] second) => [.. first.Zip(second, (a, b) => a - b)];
}
