namespace AdhdEeg.Studies.Steps;

/// <summary>What the Methods paragraph says of a step, and where.</summary>
public sealed class StepWording
{
    private readonly Place _place;
    private readonly Func<StepSettings, int, string> _write;

    private StepWording(Place place, Func<StepSettings, int, string> write)
    {
        _place = place;
        _write = write;
    }

    private enum Place
    {
        Clause,
        LastClause,
        Sentence,
    }

    /// <summary>A clause of the sentence "Recordings were ...", such as "notched at 50 Hz".</summary>
    public static StepWording Clause(Func<StepSettings, string> write) =>
        new(Place.Clause, (settings, _) => write(settings));

    /// <summary>The clause that ends that sentence. It is also given the number of the dataset's segments.</summary>
    public static StepWording LastClause(Func<StepSettings, int, string> write) => new(Place.LastClause, write);

    /// <summary>A whole sentence, which follows that one.</summary>
    public static StepWording Sentence(Func<StepSettings, string> write) =>
        new(Place.Sentence, (settings, _) => write(settings));

    /// <summary>The sentences that say how a dataset of so many <paramref name="segments"/> was prepared.</summary>
    public static IReadOnlyList<string> Describe(StepSettings settings, int segments)
    {
        var texts = StepTable
            .On(settings)
            .Select(step => step.Wording)
            .OfType<StepWording>()
            .ToLookup(wording => wording._place, wording => wording._write(settings, segments));
        var clauses = texts[Place.Clause].Concat(texts[Place.LastClause]);
        return [$"Recordings were {Prose.List(clauses)}.", .. texts[Place.Sentence]];
    }
}
