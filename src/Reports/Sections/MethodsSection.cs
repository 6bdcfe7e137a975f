using System.Runtime.InteropServices;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Reports.Document;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Steps;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>A methods paragraph made from the settings, what to cite, and the whole resolved study.</summary>
internal static class MethodsSection
{
    public static IEnumerable<Block> Of(ReportInput findings)
    {
        var (run, study, setup) = (findings.Summary.Run, findings.Study, findings.Summary.Stored.Setup);
        yield return new Paragraph(
            string.Join(
                ' ',
                Preparing(findings).Concat(Extracting(study)).Concat(Fitting(study)).Concat(Evaluating(findings))
            )
        );
        yield return new Paragraph(
            $"Run with AdhdEeg {run.Program} and seed {study.Seed}{(study.Model.Descriptor.IsNetwork ? $", with TorchSharp on {setup.Device} and {Count(setup.Threads, "thread")}" : "")}. "
                + $"The report was written on {RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}. The dataset's digest is {run.Dataset.Digest}."
        );
        string?[] citations =
        [
            $"AdhdEeg {run.Program}, by its CITATION.cff",
            .. ModelInputs.Extractors(study).Select(extractor => extractor.Citation),
            study.Model.Descriptor.Citation,
            run.Dataset.Assumptions.Any(note => note.Contains("Nasrabadi", StringComparison.Ordinal))
                ? "A. M. Nasrabadi, A. Allahverdy, M. Samavati and M. R. Mohammadi, EEG data for ADHD / Control children, IEEE DataPort, 2020, doi:10.21227/rzfh-zn36, for the data"
                : null,
        ];
        yield return new Paragraph($"Please cite: {string.Join("; ", citations.OfType<string>())}.");
        var threads = study.Model.Descriptor.IsNetwork
            ? run.Study.Train.Threads ?? setup.Threads
            : run.Study.Train.Threads;
        yield return new Listing(
            "The settings that took effect, as a study file that repeats this run",
            StudyToml.WriteUsed(
                findings.Names.Study(run.Study with { Train = run.Study.Train with { Threads = threads } })
            )
        );
    }

    private static IEnumerable<string> Preparing(ReportInput findings)
    {
        var preparation = findings.Dataset.Preparation;
        var tallies = ClassTally.Of(findings.Dataset);
        yield return $"We analysed {Count(preparation.Electrodes.Count, "electrode")} of {findings.Labels.Sizes(tallies[0].Subjects, tallies[1].Subjects)}{(findings.Dataset.Generated ? ", all generated" : "")}.";
        if (findings.Dataset.Contrast is { } contrast)
            yield return contrast.Describe();
        if (findings.Dataset.RecordingTasks.OfType<string>().Distinct().ToList() is [_, _, ..] tasks)
            yield return $"Recordings of {tasks.Count} tasks were pooled: {List(tasks)}.";
        foreach (
            var sentence in StepWording.Describe(
                new StepSettings(findings.Study, preparation),
                findings.Dataset.Segments
            )
        )
            yield return sentence;
        foreach (var loss in Losses.Of(findings.Dataset))
            yield return loss;
    }

    private static IEnumerable<string> Extracting(Study study) =>
        study.Model.Descriptor.InputSentence is { } inputSentence
            ? [inputSentence(study)]
            : ModelInputs.Extractors(study).Select(extractor => extractor.Sentence(study));

    private static IEnumerable<string> Fitting(Study study)
    {
        var (model, train) = (study.Model, study.Train);
        yield return model.Descriptor.Sentence(study);
        if (!model.Descriptor.IsNetwork)
            yield break;
        yield return $"It was trained for {(train.Patience is null ? "" : "up to ")}{Count(train.Epochs, "epoch")}{(train.Patience is null ? "" : ", keeping the one with the lowest loss on validation subjects")}"
            + $"{(train.ClassWeights ? ", with classes weighted equally" : "")}{(train.Augment == "off" ? "" : $", with augmentation ({train.Augment})")}"
            + $"{(train.ExamplesPerSubject is { } cap ? $", on at most {cap} examples a subject" : "")}.";
    }

    private static IEnumerable<string> Evaluating(ReportInput findings)
    {
        var plan = findings.Summary.Stored.Plan;
        var sampling = new Sampling(plan);
        var widened =
            plan.Protocols.Grouping.Kind == GroupingKind.Families ? ", widened to cover those of resampling" : "";
        yield return $"It was scored by {sampling.Split}.";
        if (plan.Run.TestDataset is not null)
            yield return $"A final model, fitted on this cohort, was scored on a separate one of {Count(plan.Participants.TestCohort.Count, "subject")}.";
        yield return ModelInputs.SelectsFeatures(findings.Study.Model)
            ? "Scaling and selection were fitted on training subjects alone."
            : "Scaling was fitted on training subjects alone.";
        yield return "A subject's score is the mean probability over its examples, with a threshold of 0.5.";
        yield return $"Intervals of accuracy over subjects are Wilson's{widened}, and the others come from resampling {sampling.Resampled} {Number(findings.Study.Evaluate.Bootstrap)} times.";
        if (findings.Summary.Permutation is { } test)
            yield return $"To test against chance, diagnoses were shuffled {sampling.Shuffled} {Number(test.ShuffledAucs.Count)} times.";
        if (findings.Summary.Leak is { } leak)
            yield return $"The scores under the published protocol were made otherwise, and leak: {leak}.";
    }
}
