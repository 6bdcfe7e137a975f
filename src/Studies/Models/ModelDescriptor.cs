using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Studies.Models;

/// <summary>All that the program knows of a model, apart from how to fit it.</summary>
public sealed record ModelDescriptor
{
    /// <summary>The word that <c>model.name</c> takes.</summary>
    public required string Name { get; init; }

    public required InputKind Reads { get; init; }

    /// <summary>How it is trained, if it is a network.</summary>
    public Optimisation? Optimisation { get; init; }

    /// <summary>Whether it trains in epochs on libtorch, and so uses the networks' keys of <c>[train]</c>.</summary>
    public bool IsNetwork => Optimisation is not null;

    /// <summary>
    /// Whether a GPU can take the steps of many of its fits as one, so that a trainer takes many at once.
    /// </summary>
    public bool FitsInCompany { get; init; }

    /// <summary>
    /// Its sentences for the report's Methods paragraph: what it is, with its settings, and what it reads.
    /// </summary>
    public required Func<Study, string> Sentence { get; init; }

    /// <summary>Where it transforms its input, the sentence that stands in place of its extractor's.</summary>
    public Func<Study, string>? InputSentence { get; init; }

    /// <summary>The source that the report asks its reader to cite, after those of its extractors.</summary>
    public string? Citation { get; init; }

    /// <summary>What a run's summary should say about how it was fitted, if anything.</summary>
    public Func<Study, string?> Caveat { get; init; } = _ => null;

    /// <summary>What its saved weights hold of single children, if anything. Exporting it warns of that.</summary>
    public string? HeldExamples { get; init; }

    /// <summary>Raise this whenever the same study would give other results. A run's id covers it.</summary>
    public int Revision { get; init; } = 1;

    /// <summary>The studies whose results its revisions have changed. The others keep their runs' ids.</summary>
    public Func<Study, bool> RevisionBearsOn { get; init; } = _ => true;

    /// <summary>
    /// The keys of <c>[model]</c> that it uses, beyond those that follow from its other properties.
    /// A name that ends in a dot stands for a section.
    /// </summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>What some of those settings need besides, in order to take effect.</summary>
    public IReadOnlyList<SettingNeed> Needs { get; init; } = [];

    /// <summary>The rules on a study that chooses it.</summary>
    public Action<Study> CheckStudy { get; init; } = _ => { };

    /// <summary>The components that it learns from while <c>model.components</c> is eeg, the default.</summary>
    public IReadOnlyList<string> DefaultComponents { get; init; } = [ComponentNames.Eeg];

    /// <summary>Whether it was trained elsewhere, so that a run fits nothing and only scores its predictions.</summary>
    public bool IsOutside { get; init; }

    /// <summary>Whether it fits a member to each extractor. It then reads them all, and selects no features.</summary>
    public bool IsEnsemble { get; init; }

    /// <summary>Whether it sees a t-SNE map of the signal, which the published protocol may fit on everyone.</summary>
    public bool EmbedsByTsne { get; init; }

    /// <summary>Whether its features are scaled to the range from 0 to 1, and not to unit deviation.</summary>
    public bool ScalesToUnitRange { get; init; }

    /// <summary>
    /// Whether it learns a scale from its training examples. The other models take images or signals as they are, or
    /// scale each recording by itself.
    /// </summary>
    public bool FitsScaling => Reads == InputKind.Features || EmbedsByTsne;

    /// <summary>Whether its loss always gives the two classes equal weight.</summary>
    public bool BalancesClasses { get; init; }

    /// <summary>
    /// Whether it can balance its classes by weights. Any other model needs equal numbers of examples.
    /// </summary>
    public bool CanWeighClasses => BalancesClasses || IsNetwork;

    /// <summary>Whether <c>model.selection</c> applies to it.</summary>
    public bool CanSelectFeatures => Reads == InputKind.Features && !IsEnsemble;

    public override string ToString() => Name;
}
