namespace AdhdEeg.Store.Jobs;

/// <summary>The table of an outside model's predictions that a job is to score.</summary>
/// <param name="Path">The table's full path.</param>
public sealed record PredictionsSource(string Path)
{
    /// <summary>What to call the model. Null is "outside".</summary>
    public string? Name { get; init; }

    /// <summary>The one value of the table's column of cells whose rows count. Null where it has only one.</summary>
    public string? Cell { get; init; }

    /// <summary>Whether the table names subjects as an anonymised export does.</summary>
    public bool Anonymised { get; init; }
}
