using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;
using AdhdEeg.Studies.Steps;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections;

/// <summary>
/// Says what a run did, from the cohort to the evaluation. Each step of preparation, extractor and model gives its
/// own words.
/// </summary>
internal static class MethodsParagraph
{
    public static string Write(ReportInput input)
    {
        var study = input.Study;
        var dataset = input.Dataset;
        List<string> sentences =
        [
            .. DescribeCohort(dataset),
            .. Losses.Of(dataset),
            DescribeTask(dataset),
            .. StepWording.Describe(new StepSettings(study, dataset.Preparation), dataset.Segments),
            .. DescribeInputs(study),
            study.Model.Descriptor.Sentence(study),
        ];
        if (study.Model.Descriptor.Optimisation is { } optimisation)
            sentences.AddRange(DescribeTraining(study.Train, optimisation));
        sentences.AddRange(DescribeEvaluation(input));
        sentences.AddRange(DescribeBatches(input));
        sentences.AddRange(DescribeFurtherAnalyses(input));
        return string.Join(' ', sentences);
    }

    private static IEnumerable<string> DescribeCohort(Dataset dataset)
    {
        var tallies = ClassTally.Of(dataset);
        var subjects = dataset.Classes.Sizes(adhd: tallies[0].Subjects, controls: tallies[1].Subjects);
        var electrodes = Count(dataset.Preparation.Electrodes.Count, "electrode");
        var generated = dataset.Generated ? ", all generated" : "";
        yield return $"We analysed {electrodes} of {subjects}{generated}.";

        if (dataset.Contrast is { } contrast)
            yield return contrast.Describe();
    }

    private static string DescribeTask(Dataset dataset) =>
        dataset.RecordingTasks.OfType<string>().Distinct().ToList() switch
        {
            [] when MethodsSection.IsPublicCohort(dataset) => "The EEG was recorded during a visual attention task.",
            [] => "The EEG was recorded during [the task, which the cohort's files do not name].",
            [var task] => $"The EEG was recorded during the task “{task}”.",
            var tasks => $"Recordings of {tasks.Count} tasks were pooled: {List(tasks)}.",
        };

    /// <summary>A model that transforms the signal itself says how. For any other, the extractors do.</summary>
    private static IEnumerable<string> DescribeInputs(Study study)
    {
        if (study.Model.Descriptor.InputSentence is { } describeInput)
            return [describeInput(study)];
        return ModelInputs.Extractors(study).Select(extractor => extractor.Sentence(study));
    }

    private static IEnumerable<string> DescribeTraining(TrainSettings train, Optimisation defaults)
    {
        var optimiser = defaults.Momentum is { } momentum
            ? $"stochastic gradient descent with a momentum of {Number(momentum)}"
            : "Adam";
        var clipped = defaults.MaxGradientNorm is { } norm
            ? $", and gradients clipped to a norm of {Number(norm)}"
            : "";
        yield return $"Its cross-entropy was minimised by {optimiser}, "
            + $"at a learning rate of {Number(train.LearningRate ?? defaults.LearningRate)}, "
            + $"with minibatches of {train.BatchSize ?? defaults.BatchSize}{clipped}.";

        var epochs = Count(train.Epochs, "epoch");
        var stopsEarly = train.Patience is not null;
        List<string> clauses =
        [
            stopsEarly ? $"up to {epochs}, keeping the one with the lowest loss on validation subjects" : epochs,
        ];
        if (train.ClassWeights)
            clauses.Add("with classes weighted equally");
        if (train.Augment != "off")
            clauses.Add($"with augmentation ({train.Augment})");
        if (train.ExamplesPerSubject is { } limit)
            clauses.Add($"on at most {limit} examples a subject");
        yield return $"It was trained for {string.Join(", ", clauses)}.";

        if (train.ValidationShare > 0)
        {
            var percent = Number(100 * train.ValidationShare);
            yield return $"In each fold, about {percent} % of the training subjects were held out for validation.";
        }
    }

    private static IEnumerable<string> DescribeEvaluation(ReportInput input)
    {
        var sampling = new Sampling(input.Plan);
        yield return $"It was scored by {sampling.Split}.";
        if (input.Run.TestDataset is not null)
        {
            var subjects = Count(input.Participants.TestCohort.Count, "subject");
            yield return $"A final model, fitted on this cohort, was scored on a separate one of {subjects}.";
        }

        if (ModelInputs.SelectsFeatures(input.Study.Model))
            yield return "Scaling and selection were fitted on training subjects alone.";
        else if (input.Study.Model.Descriptor.FitsScaling)
            yield return "Scaling was fitted on training subjects alone.";
        yield return "A subject's score is the mean probability over its examples, with a threshold of 0.5.";

        var hasFamilies = input.Plan.Protocols.Grouping.Kind == GroupingKind.Families;
        var widened = hasFamilies ? ", widened to cover those of resampling" : "";
        var resamples = Number(input.Study.Evaluate.Bootstrap);
        yield return $"Intervals of accuracy, sensitivity and specificity over subjects are Wilson's{widened}, "
            + $"and the others come from resampling {sampling.Resampled} {resamples} times.";
        yield return "Those of the AUC were widened to cover Newcombe's.";

        if (input.Summary.Permutation is { } test)
        {
            var times = Count(test.ShuffledAucs.Count, "time");
            yield return $"To test against chance, diagnoses were shuffled {sampling.Shuffled} {times}.";
        }

        if (input.Summary.Leak is { } leak)
            yield return $"The scores under the published protocol were made otherwise, and leak: {leak}.";
    }

    private static IEnumerable<string> DescribeBatches(ReportInput input)
    {
        if (input.Summary.Batches is not { } batches)
            yield break;

        if (batches is { Column: null, P: { } p })
        {
            yield return "To look for recording batches, the log covariance between electrodes was compared between "
                + $"subjects of one class who are neighbours in {BatchWording.Order(batches)}, "
                + $"against {Number(BatchFindings.Shuffles)} shuffles of that order ({Wording.PStatement(p)}).";
        }

        if (batches.Groups.Count == 0)
            yield break;
        yield return batches.Column is null
            ? $"Ward's clustering of those covariances gave {batches.Groups.Count} batches. It was tried with and "
                + "without the direction in which neighbours of unlike class differ, and the closer fit "
                + "to the order was kept."
            : $"The column {batches.Column} gave {batches.Groups.Count} recording batches.";

        var folds = input.Plan.BatchFolds;
        if (folds.Usable.Count == 0)
            yield break;
        var leftOut = folds.IsCapped ? $"whole batches out in {folds.Usable.Count} folds" : "each batch out in turn";
        var balanced = input.Run.Outside is null ? "balanced training classes, and " : "";
        yield return $"The model was also scored by leaving {leftOut}, with {balanced}"
            + "an AUC over pairs of subjects from one batch.";
    }

    private static IEnumerable<string> DescribeFurtherAnalyses(ReportInput input)
    {
        var summary = input.Summary;
        if (summary.AgainstConfounds is { } confounds)
        {
            yield return $"Its subject-wise AUC was compared with that of a logistic regression "
                + $"on {List(confounds.Inputs)} alone, on the same folds and resamples.";
        }

        if (input.Subgroups.Count > 0)
            yield return $"Scores are also given by {List(input.Subgroups.Select(each => each.Column).Distinct())}.";
        if (summary.Outcomes.Count > 0)
        {
            var outcomes = List(summary.Outcomes.Select(outcome => outcome.Column).Distinct());
            yield return $"Subjects' scores were correlated with {outcomes} by Spearman's rho.";
        }
    }
}
