using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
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
            .. StepWording.Describe(new StepSettings(study, dataset.Preparation), dataset.Segments),
            .. Losses.Of(dataset),
            .. DescribeInputs(study),
            study.Model.Descriptor.Sentence(study),
        ];
        if (study.Model.Descriptor.IsNetwork)
            sentences.Add(DescribeTraining(study.Train));
        sentences.AddRange(DescribeEvaluation(input));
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
        var tasks = dataset.RecordingTasks.OfType<string>().Distinct().ToList();
        if (tasks.Count > 1)
            yield return $"Recordings of {tasks.Count} tasks were pooled: {List(tasks)}.";
    }

    /// <summary>A model that transforms the signal itself says how. For any other, the extractors do.</summary>
    private static IEnumerable<string> DescribeInputs(Study study)
    {
        if (study.Model.Descriptor.InputSentence is { } describeInput)
            return [describeInput(study)];
        return ModelInputs.Extractors(study).Select(extractor => extractor.Sentence(study));
    }

    private static string DescribeTraining(TrainSettings train)
    {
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
        return $"It was trained for {string.Join(", ", clauses)}.";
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
        yield return $"Intervals of accuracy over subjects are Wilson's{widened}, "
            + $"and the others come from resampling {sampling.Resampled} {resamples} times.";

        if (input.Summary.Permutation is { } test)
        {
            var times = Count(test.ShuffledAucs.Count, "time");
            yield return $"To test against chance, diagnoses were shuffled {sampling.Shuffled} {times}.";
        }

        if (input.Summary.Leak is { } leak)
            yield return $"The scores under the published protocol were made otherwise, and leak: {leak}.";
    }
}
