using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Learning.Libtorch;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Running;

/// <summary>
/// A run's first unit. It finds what would fail later, such as a damaged part, missing weights, a missing device or
/// too little memory, and works out once what the other units and the report all need.
/// </summary>
internal sealed class RunSetup(RunResults results, Lease lease, CancellationToken cancellation)
{
    /// <summary>About how many examples are scored in the time that training on one takes.</summary>
    private const double ScoredPerTrained = 3;

    private RunPlan Plan => results.Plan;

    public SetupResult Run()
    {
        RequireWholeParts();

        // An outside model is one cell that is never fitted, so it has no time to measure.
        var fitSeconds = Plan.Run.Outside is null ? RehearseCells() : [null];
        var threads = Plan.Run.Study.Train.Threads ?? Environment.ProcessorCount;

        // A run without a network does not load libtorch to ask.
        var network = NetworkSettings();
        var device = network is null ? "cpu" : TorchRuntime.Describe(network);
        return new SetupResult(threads, device, fitSeconds)
        {
            Libtorch = network is null ? null : LibtorchLoader.Library.Version.ToString(),
            GpuWarning = network is { Device: "auto" } ? LibtorchStatus.UnusedGpuWarning() : null,
            LookAlikes = FindLookAlikes(),
        };
    }

    /// <summary>Cells with the same key train at the same speed, so only one of them is timed.</summary>
    private static string SpeedKey(Study study)
    {
        var model = study.Model with { Components = "", Channels = "" };
        var components = ModelInputs.Components(study).Count;
        var train = study.Train with { LearningRate = null };
        return StoreJson.Hash(
            new
            {
                model,
                components,
                train,
            }
        );
    }

    private void RequireWholeParts()
    {
        foreach (var part in Plan.Participants.Recordings.SelectMany(recording => recording.AllParts))
        {
            cancellation.ThrowIfCancellationRequested();
            Checksum.Require(results.Folder.Store, part.File);
        }
    }

    /// <summary>Tries each cell's learner, and returns the seconds of one fit for those that are timed.</summary>
    private List<double?> RehearseCells()
    {
        var secondsPerExample = new Dictionary<string, double?>();
        var fitSeconds = new List<double?>();
        foreach (var cell in Plan.Cells)
        {
            cancellation.ThrowIfCancellationRequested();
            using var learner = Learners.Create(Inputs.ForRun(results, cell.Study));
            var key = SpeedKey(cell.Study);
            if (!secondsPerExample.ContainsKey(key))
                secondsPerExample[key] = learner.Rehearse(MostTrainingExamples(cell.Study, learner));
            fitSeconds.Add(secondsPerExample[key] is { } seconds ? seconds * WorkOfOneFit(cell.Study, learner) : null);
        }

        return fitSeconds;
    }

    /// <summary>The examples of all the dataset's subjects, as the final model has them.</summary>
    private int MostTrainingExamples(Study study, ILearner learner)
    {
        var cap = study.Train.ExamplesPerSubject ?? int.MaxValue;
        var subjects = Plan.Participants.DatasetSubjects.Select(index => Plan.Participants.Subjects[index]);
        return subjects.Sum(subject => subject.Recordings.SelectMany(learner.ExamplesOf).Take(cap).Count());
    }

    /// <summary>The work of the first fold, counted in examples trained on.</summary>
    private double WorkOfOneFit(Study study, ILearner learner)
    {
        var split = Plan.Protocols.Split(0, 0, ModelInputs.ValidationShare(study));
        var fold = Plan.Protocols.FoldOf(split, learner.ExamplesOf, study.Train.ExamplesPerSubject);
        var perEpoch = fold.Training.Count + fold.Validation.Count / ScoredPerTrained;
        return study.Train.Epochs * perEpoch + fold.Test.Length / ScoredPerTrained;
    }

    /// <summary>How the run's networks train, if it has any. One that may use a GPU speaks for a mixed sweep.</summary>
    private TrainSettings? NetworkSettings()
    {
        var networks = Plan.Cells.Where(cell => cell.Study.Model.Descriptor.IsNetwork).Select(cell => cell.Study.Train);
        return networks.OrderBy(train => train.Device == "cpu").FirstOrDefault();
    }

    private List<int[]> FindLookAlikes()
    {
        var stored = new RunProfiles(results);
        var profiles = stored.Compute(cancellation);
        stored.Save(profiles, lease);
        return LookAlikes.Find(profiles, stored.Subjects(), cancellation);
    }
}
