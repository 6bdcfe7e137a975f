using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>A dataset to build.</summary>
/// <param name="Cohort">The path of its recordings.</param>
internal sealed record BuildOrder(string Name, string Cohort, Study Study)
{
    /// <inheritdoc cref="JobRequest.Full"/>
    public bool Full { get; init; }

    /// <inheritdoc cref="JobRequest.Resolve"/>
    public bool Resolve { get; init; }

    /// <summary>Whether it is a rebuild, which nobody may be watching. See <see cref="LossCheck"/>.</summary>
    public bool Unattended { get; init; }

    /// <inheritdoc cref="JobRequest.Force"/>
    public bool Force { get; init; }

    /// <inheritdoc cref="Dataset.DerivedFrom"/>
    public string? DerivedFrom { get; init; }

    /// <summary>For a test cohort, the training dataset, whose rate, mains and electrodes it must share.</summary>
    public Dataset? Follows { get; init; }

    /// <summary>Is shown the finished dataset before it is published, and may refuse it by throwing.</summary>
    public Action<Dataset>? Approve { get; init; }

    /// <summary>A warning for the dataset to carry beside its own.</summary>
    public string? Warning { get; init; }
}
