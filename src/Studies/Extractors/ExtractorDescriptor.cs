using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Extractors;

/// <summary>All that the program knows of an extractor, apart from how to compute its arrays.</summary>
public sealed record ExtractorDescriptor
{
    /// <summary>The word that <c>extract.arrays</c> takes.</summary>
    public required string Name { get; init; }

    public required InputKind Gives { get; init; }

    /// <summary>
    /// All that shapes its arrays. Its JSON goes into their key in the store, so the names and order of its properties
    /// matter. Raise its <c>Version</c> whenever the same settings would give other arrays.
    /// </summary>
    public required Func<Study, object> Recipe { get; init; }

    /// <summary>What its arrays take in the store for one segment, so that a build can know its size.</summary>
    public required Func<ExtractSettings, SegmentSize, long> BytesPerSegment { get; init; }

    /// <summary>Its sentence for the report's Methods paragraph.</summary>
    public required Func<Study, string> Sentence { get; init; }

    /// <summary>The source that the report asks its reader to cite.</summary>
    public string? Citation { get; init; }

    /// <summary>The keys of <c>[extract]</c> that it uses. A name that ends in a dot stands for a section.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>What some of those settings need besides, in order to take effect.</summary>
    public IReadOnlyList<SettingNeed> Needs { get; init; } = [];

    /// <summary>The rules on its own settings. Every study must keep them.</summary>
    public Action<ExtractSettings> CheckSettings { get; init; } = _ => { };

    /// <summary>The rules on the rest of a study that lists it in <c>extract.arrays</c>, or reads it.</summary>
    public Action<Study> CheckStudy { get; init; } = _ => { };

    /// <summary>The components that it makes, in stored order. <c>model.components</c> chooses among them.</summary>
    public Func<ExtractSettings, IReadOnlyList<string>> Components { get; init; } = _ => [ComponentNames.Eeg];

    /// <summary>The names that <c>model.features</c> may choose among its columns.</summary>
    public IReadOnlyList<string> Measures { get; init; } = [];

    /// <summary>
    /// Whether each column is of a pair of electrodes, so that <c>model.pairs</c> chooses among them.
    /// </summary>
    public bool MeasuresPairs { get; init; }

    /// <summary>Whether a stack takes its vectors, a log-covariance matrix a band, in the tangent space.</summary>
    public bool UsesTangentSpace { get; init; }

    /// <summary>Changes its settings so that it extracts what the models that read it ask for.</summary>
    public Func<ExtractSettings, IReadOnlyList<ModelSettings>, ExtractSettings> AdaptToModels { get; init; } =
        (extract, _) => extract;

    public override string ToString() => Name;
}
