namespace AdhdEeg.Evaluation.Planning;

/// <summary>The simple models that a method's score is set beside.</summary>
public static class BaselineNames
{
    public const string Covariance = "covariance";
    public const string ThetaBeta = "theta-beta";
    public const string Confounds = "confounds";

    /// <summary>In the order of their units' <see cref="Unit.Number"/>.</summary>
    public static IReadOnlyList<string> All { get; } = [Covariance, ThetaBeta, Confounds];
}
