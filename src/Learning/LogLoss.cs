namespace AdhdEeg.Learning;

/// <summary>A classifier's loss on one example: minus the logarithm of its probability of the true class.</summary>
internal static class LogLoss
{
    /// <summary>log(1 + exp(-margin)), in a form that cannot overflow.</summary>
    /// <param name="margin">The log odds of the true class.</param>
    public static double FromMargin(double margin) => Math.Max(0, -margin) + Math.Log(1 + Math.Exp(-Math.Abs(margin)));
}
