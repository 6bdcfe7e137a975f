namespace AdhdEeg.Clustering;

/// <summary>The roles of the cluster's nodes. Only seeds vote.</summary>
public static class Roles
{
    public const string Seed = "seed";
    public const string Preprocess = "preprocess";
    public const string Trainer = "trainer";
}
