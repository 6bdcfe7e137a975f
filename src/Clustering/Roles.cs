namespace AdhdEeg.Clustering;

/// <summary>The roles of the cluster's nodes. Only seeds vote.</summary>
public static class Roles
{
    public const string Seed = "seed",
        Preprocess = "preprocess",
        Trainer = "trainer";
}
