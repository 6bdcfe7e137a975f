using System.Diagnostics;
using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Signal;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Running;

/// <summary>Does any unit of a run but its report, from its checkpoint if it has one, and stores its result.</summary>
public sealed class UnitRunner(
    RunResults results,
    Lease lease,
    Action<UnitProgress> progress,
    CancellationToken cancellation
)
{
    private RunPlan Plan => results.Plan;

    public void Run(Unit unit)
    {
        var folder = results.Folder.Unit(unit.Id);
        if (folder.IsDone)
            return;
        RunIdentity.RequireSameInputs(Plan.Run);
        folder.WriteResult<object>(
            lease,
            unit.Kind switch
            {
                UnitKind.Setup => SetUp(),
                UnitKind.Baseline => Baselines.Run(
                    BaselineNames.All[unit.Number],
                    Plan,
                    InputsOf(Plan.Run.Study),
                    cancellation
                ),
                UnitKind.Permutation => Permute(unit.Number),
                UnitKind.Final => Fit(unit with { Cell = results.BestCell() }),
                _ => Fit(unit),
            }
        );
    }

    private Inputs InputsOf(Study study) =>
        new(results.Folder.Store, Plan.Participants.Recordings, Plan.Run.Dataset.Preparation.Electrodes, study);

    private Study StudyOf(int cell)
    {
        var study = Plan.Cells[cell].Study;
        return study with
        {
            Train = study.Train with
            {
                Threads = study.Train.Threads ?? results.Setup.Threads,
                ClassWeights = study.Train.ClassWeights || Plan.Protocols.LeavesOneOut,
            },
        };
    }

    /// <summary>Finds what would fail later: a damaged part, missing weights, a missing device.</summary>
    private SetupResult SetUp()
    {
        foreach (
            var part in Plan
                .Participants.Recordings.SelectMany(recording => recording.AllSets)
                .SelectMany(set => set.Parts)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            Checksum.Require(results.Folder.Store, part.File);
        }

        var (timed, seconds) = (new Dictionary<string, double?>(), new List<double?>());
        foreach (var study in Plan.Cells.Select(cell => cell.Study))
        {
            cancellation.ThrowIfCancellationRequested();
            using var learner = Learners.Create(InputsOf(study));
            var alike = StoreJson.Hash(
                new
                {
                    Model = study.Model with
                    {
                        Components = "",
                        Channels = "",
                    },
                    ModelInputs.Components(study).Count,
                    Train = study.Train with
                    {
                        LearningRate = null,
                    },
                }
            );
            if (!timed.TryGetValue(alike, out var each))
                timed[alike] = each = learner.Rehearse();

            // Scoring an example takes about a third as long as training on it.
            var fold = Plan.Protocols.FoldOf(
                Plan.Protocols.Split(0, 0, ModelInputs.ValidationShare(study)),
                learner.ExamplesOf,
                study.Train.ExamplesPerSubject
            );
            seconds.Add(
                each
                    * (
                        study.Train.Epochs * (fold.Training.Count + fold.Validation.Count / 3.0)
                        + fold.Test.Length / 3.0
                    )
            );
        }

        var device = Plan.Cells.FirstOrDefault(cell => ModelInputs.IsNetwork(cell.Study.Model)) is { } network
            ? DeviceOf(network.Study.Train)
            : "cpu";
        return new SetupResult(Plan.Run.Study.Train.Threads ?? Environment.ProcessorCount, device, seconds)
        {
            LookAlikes = FindLookAlikes(),
            AuditFindings = Audit.Of(Plan.Run),
        };
    }

    private List<int[]> FindLookAlikes()
    {
        var stored = new RunProfiles(results);
        var profiles = stored.Compute(cancellation);
        stored.Save(profiles, lease);
        return LookAlikes.Find(profiles, stored.Subjects, cancellation);
    }

    private static string DeviceOf(TrainSettings settings) => TorchRuntime.Enter(settings).ToString();

    private FoldResult Fit(Unit unit)
    {
        var (study, folder, protocols) = (StudyOf(unit.Cell), results.Folder.Unit(unit.Id), Plan.Protocols);
        using var learner = Learners.Create(InputsOf(study));
        var cap = study.Train.ExamplesPerSubject;
        var fold = unit.Kind switch
        {
            UnitKind.Published => protocols.PublishedFold(unit.Fold, learner.ExamplesOf, cap),
            UnitKind.Final => protocols.FoldOf(
                protocols.Final(study.Train.Patience is null ? 0 : ModelInputs.ValidationShare(study)),
                learner.ExamplesOf,
                cap
            ),
            _ => protocols.FoldOf(
                protocols.Split(
                    unit.Repeat,
                    unit.Fold,
                    ModelInputs.ValidationShare(study),
                    unit.Kind == UnitKind.Inner ? unit.Number : null
                ),
                learner.ExamplesOf,
                cap
            ),
        };
        if (fold.Training.IsAdhd.Distinct().Count() < 2)
            throw new StudyException(
                $"The {Plan.Describe(unit)} would train on one class. Use more examples or subjects."
            );

        var clock = Stopwatch.StartNew();
        using var model = learner.Fit(
            fold.Training,
            fold.Validation,
            new Fitting(SeededRandom.DeriveSeed(study.Seed, unit.Id), cancellation)
            {
                Checkpoints = (folder, lease),
                Progress = progress,
                Shared = (results.Folder.Unit("shared"), lease),
                EmbeddedTogether = unit.Kind == UnitKind.Published ? protocols.EmbeddedTogether() : null,
            }
        );
        var fitted = clock.Elapsed;
        var predictions = Predictions.Of(fold.Test, model.Score(fold.Test, cancellation));
        var result = new FoldResult(
            unit.Cell,
            predictions,
            model.Details,
            fitted.TotalSeconds,
            (clock.Elapsed - fitted).TotalSeconds
        );
        if (unit is { Kind: UnitKind.Fold, Repeat: 0, Fold: < 10 })
            return result with { Reliance = model.Reliance(fold.Test, cancellation) };
        if (unit.Kind != UnitKind.Final)
            return result;

        using var pack = new ArrayPack();
        model.Save(pack);
        return result with { Weights = folder.SaveArrays(lease, "weights", pack) };
    }

    private PermutationResult Permute(int number)
    {
        var (study, shuffled) = (StudyOf(results.BestCell()), new Protocols(Plan.Participants, Plan.Run.Study, number));
        using var learner = Learners.Create(InputsOf(study));
        var fitting = new Fitting(SeededRandom.DeriveSeed(study.Seed, "permutation", number), cancellation)
        {
            Progress = progress,
        };
        var repeats = CrossValidation.Run(
            shuffled,
            learner,
            ModelInputs.ValidationShare(study),
            study.Train.ExamplesPerSubject,
            fitting
        );
        return new PermutationResult(
            RunResults.SubjectAuc(
                repeats.Select(repeat => LabelledScore.Of(repeat, Plan.Participants, shuffled.Subjects))
            )
        );
    }
}
