using System.Diagnostics;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Planning;

/// <summary>What a unit of a run does.</summary>
public enum UnitKind
{
    /// <summary>Checks the data, and times the models.</summary>
    Setup,

    /// <summary>Looks for batches, and audits the data. What it finds decides the later units.</summary>
    Audit,

    /// <summary>Fits and scores one subject-wise fold.</summary>
    Fold,

    /// <summary>Fits and scores a fold within another's training subjects, to pick a cell by.</summary>
    Inner,

    /// <summary>Fits and scores one fold of the published protocol.</summary>
    Published,

    /// <summary>Fits the best cell without a batch, and scores that batch.</summary>
    AcrossBatches,

    /// <summary>Cross-validates one baseline.</summary>
    Baseline,

    /// <summary>Cross-validates the best cell with shuffled diagnoses.</summary>
    Permutation,

    /// <summary>Fits the best cell on all subjects, and scores any test cohort.</summary>
    Final,

    /// <summary>Writes the report, which finishes the run.</summary>
    Report,
}

/// <summary>One piece of a run, which any trainer can do alone.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Cell">Its cell of the sweep.</param>
/// <param name="Repeat">Its repeat of the cross-validation.</param>
/// <param name="Fold">Its fold.</param>
/// <param name="Number">Its inner fold, its permutation or its baseline.</param>
public sealed record Unit(UnitKind Kind, int Cell = 0, int Repeat = 0, int Fold = 0, int Number = 0)
{
    /// <summary>
    /// Whether it is a baseline that has the batch among its inputs. That has a name of its own, since a run from
    /// before the test for batches holds the baseline without them.
    /// </summary>
    public bool ReadsBatch { get; init; }

    /// <summary>
    /// The protocol whose test examples it predicts, or null. The final model's are those of any test cohort.
    /// </summary>
    public string? Protocol =>
        Kind switch
        {
            UnitKind.Fold => Protocols.SubjectWise,
            UnitKind.Published => Protocols.Published,
            UnitKind.AcrossBatches => Protocols.AcrossBatches,
            UnitKind.Final => Protocols.TestCohort,
            _ => null,
        };

    /// <summary>Its name in the store.</summary>
    public string Id =>
        Kind switch
        {
            UnitKind.Setup => "setup",
            UnitKind.Audit => "audit",
            UnitKind.Fold => $"cell{Cell}-repeat{Repeat}-fold{Fold}",
            UnitKind.Inner => $"cell{Cell}-repeat{Repeat}-fold{Fold}-inner{Number}",
            UnitKind.Published => $"cell{Cell}-published{Fold}",
            UnitKind.AcrossBatches => $"across-batches{Fold}",
            UnitKind.Baseline when ReadsBatch => $"baseline-{BaselineNames.All[Number]}-batch",
            UnitKind.Baseline => $"baseline-{BaselineNames.All[Number]}",
            UnitKind.Permutation => $"permutation{Number}",
            UnitKind.Final => "final",
            UnitKind.Report => "report",
            _ => throw new UnreachableException(),
        };
}
