using System.Diagnostics;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Outside;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Signal;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Running;

/// <summary>Does any unit of a run but its report, from its checkpoint if it has one, and stores its result.</summary>
public sealed class UnitRunner(
    RunResults results,
    Lease lease,
    Action<UnitProgress> progress,
    CancellationToken cancellation
)
{
    /// <summary>Finding what a network relies on is slow, so only so many folds of the first repeat do it.</summary>
    private const int FoldsWithReliance = 10;

    private const string SharedFolder = "shared";

    private RunPlan Plan => results.Plan;

    public void Run(Unit unit)
    {
        var folder = results.Folder.Unit(unit.Id);
        if (folder.IsWhole)
            return;
        RunIdentity.RequireSameInputs(Plan.Run);
        folder.WriteResult(lease, Compute(unit));
    }

    private object Compute(Unit unit) =>
        unit.Kind switch
        {
            UnitKind.Setup => new RunSetup(results, lease, cancellation).Run(),
            UnitKind.Audit => new RunAudit(results, cancellation).Run(),
            _ when unit.Protocol is not null && Plan.Run.Outside is { } outside => OutsideResults.Of(unit, outside),
            UnitKind.Fold or UnitKind.Inner or UnitKind.Published => FitAndScore(unit),
            UnitKind.Baseline => new Baselines(results, cancellation).Run(BaselineNames.All[unit.Number]),
            UnitKind.Permutation => Permute(unit),
            UnitKind.Final or UnitKind.AcrossBatches => FitAndScore(unit with { Cell = results.BestCell() }),
            _ => throw new ArgumentException($"A unit of the kind {unit.Kind} is not run here.", nameof(unit)),
        };

    /// <summary>A unit's study, with the run's threads, and equal weights for classes that its split upsets.</summary>
    private Study StudyOf(Unit unit)
    {
        var study = Plan.Cells[unit.Cell].Study;
        var upsetsClasses = Plan.Protocols.LeavesOneOut || unit.Kind == UnitKind.AcrossBatches;
        var train = study.Train with
        {
            Threads = study.Train.Threads ?? results.Setup.Threads,
            ClassWeights = study.Train.ClassWeights || upsetsClasses,
        };
        return study with { Train = train };
    }

    private FoldResult FitAndScore(Unit unit)
    {
        var study = StudyOf(unit);
        using var learner = Learners.Create(Inputs.ForRun(results, study));
        var fold = FoldOf(unit, study, learner);
        if (fold.Training.IsAdhd.Distinct().Count() < 2)
        {
            throw new StudyException(
                $"The {Plan.Describe(unit)} would train on one class. Use more examples or subjects."
            );
        }

        var clock = Stopwatch.StartNew();
        using var model = learner.Fit(fold.Training, fold.Validation, FittingOf(unit, study));
        var fitSeconds = clock.Elapsed.TotalSeconds;

        clock.Restart();
        var predictions = Predictions.Of(fold.Test, model.Score(fold.Test, cancellation));
        var scoreSeconds = clock.Elapsed.TotalSeconds;

        var measuresReliance = unit is { Kind: UnitKind.Fold, Repeat: 0, Fold: < FoldsWithReliance };
        return new FoldResult(unit.Cell, predictions, model.Details, fitSeconds, scoreSeconds)
        {
            Reliance = measuresReliance ? model.Reliance(fold.Test, cancellation) : null,
            Patterns = unit.Kind == UnitKind.Final ? model.Patterns(fold.Training.Examples, cancellation) : null,
            Weights = unit.Kind == UnitKind.Final ? SaveWeights(unit, model) : null,
        };
    }

    private Fold FoldOf(Unit unit, Study study, ILearner learner)
    {
        var cap = study.Train.ExamplesPerSubject;
        if (unit.Kind == UnitKind.Published)
            return Plan.Protocols.PublishedFold(unit.Fold, learner.ExamplesOf, cap);

        var fold = Plan.Protocols.FoldOf(SplitOf(unit, study), learner.ExamplesOf, cap);
        if (unit.Kind != UnitKind.AcrossBatches || study.Model.Descriptor.CanWeighClasses)
            return fold;

        // Leaving out a batch that is rich in one class would teach the model to name the other.
        return fold with
        {
            Training = fold.Training.Balanced(SeededRandom.Derive(study.Seed, "balance", unit.Id)),
        };
    }

    private SubjectSplit SplitOf(Unit unit, Study study)
    {
        var validationShare = ModelInputs.ValidationShare(study);

        // The final model holds subjects back only if it needs them to stop early.
        if (unit.Kind == UnitKind.Final)
            return Plan.Protocols.Final(study.Train.Patience is null ? 0 : validationShare);

        if (unit.Kind == UnitKind.AcrossBatches)
            return Plan.Protocols.Split(Plan.BatchFolds.Usable[unit.Fold], validationShare);

        int? innerFold = unit.Kind == UnitKind.Inner ? unit.Number : null;
        return Plan.Protocols.Split(unit.Repeat, unit.Fold, validationShare, innerFold);
    }

    private Fitting FittingOf(Unit unit, Study study) =>
        new(SeededRandom.DeriveSeed(study.Seed, unit.Id), cancellation)
        {
            Checkpoints = new LeasedFolder(results.Folder.Unit(unit.Id), lease),
            Progress = progress,
            Shared = new LeasedFolder(results.Folder.Unit(SharedFolder), lease),
            EmbeddedTogether = unit.Kind == UnitKind.Published ? Plan.Protocols.EmbeddedTogether() : null,
        };

    /// <summary>Stores a model, and returns its name in the store.</summary>
    private string SaveWeights(Unit unit, IModel model)
    {
        using var pack = new ArrayPack();
        model.Save(pack);
        return results.Folder.Unit(unit.Id).SaveArrays(lease, "weights", pack);
    }

    /// <summary>Repeats the best cell's whole cross-validation, with diagnoses shuffled between subjects.</summary>
    private PermutationResult Permute(Unit unit)
    {
        var study = StudyOf(unit with { Cell = results.BestCell() });
        var shuffled = new Protocols(Plan.Participants, Plan.Run.Study, unit.Number);
        using var learner = Learners.Create(Inputs.ForRun(results, study));
        var seed = SeededRandom.DeriveSeed(study.Seed, "permutation", unit.Number);

        // A network's folds are slow, so each is kept. Other models' would only be thousands of small files.
        LeasedFolder PlaceOfFold(int repeat, int fold) =>
            new(results.Folder.Unit($"{unit.Id}-repeat{repeat}-fold{fold}"), lease);

        var repeats = CrossValidation.Run(
            shuffled,
            learner,
            ModelInputs.ValidationShare(study),
            study.Train.ExamplesPerSubject,
            new Fitting(seed, cancellation) { Progress = progress },
            study.Model.Descriptor.IsNetwork ? PlaceOfFold : null
        );
        var scored = repeats.Select(repeat => LabelledScore.Of(repeat, Plan.Participants, shuffled.Subjects));
        return new PermutationResult(RunResults.SubjectAuc(scored));
    }
}
