using System.Runtime.InteropServices;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Reports.Document;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Loading;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>A methods paragraph made from the settings, what to cite, and the whole resolved study.</summary>
internal static class MethodsSection
{
    private static readonly Dictionary<string, string> Sources = new()
    {
        ["spectrogram"] =
            "E. U. Coşmaz, MSc thesis, Izmir University of Economics, 2024, for the spectrograms of modes and their networks",
        ["connectivity"] =
            "O. Karabiber Cura, S. Kocaaslan Atli and A. Akan, on ADHD recognition by intrinsic time-scale decomposition, and Frei and Osorio (2007) for that decomposition",
        ["feature-maps"] =
            "O. Karabiber Cura, S. Kocaaslan Atli, S. Y. Sen and A. Akan, on EEG feature maps and their deep features",
        ["multitaper"] =
            "ur Rehman and Aftab (2019) for multivariate variational mode decomposition, and Yang, Wang and Zuo (2012) for the feature selection",
        ["signal"] = "K. Görür (2023), on low-dimensional temporal features and a 1D-CNN for ADHD",
    };

    public static IEnumerable<Block> Of(ReportInput findings)
    {
        var (run, study, setup) = (findings.Summary.Run, findings.Study, findings.Summary.Stored.Setup);
        yield return new Paragraph(
            string.Join(
                ' ',
                Preparing(findings)
                    .Concat(ModelInputs.Arrays(study).Select(name => Extracting(name, study)))
                    .Concat(Fitting(study))
                    .Concat(Evaluating(findings))
            )
        );
        yield return new Paragraph(
            $"Run with AdhdEeg {run.Program} and seed {study.Seed}{(ModelInputs.IsNetwork(study.Model) ? $", with TorchSharp on {setup.Device} and {Count(setup.Threads, "thread")}" : "")}. "
                + $"The report was written on {RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}. The dataset's digest is {run.Dataset.Digest}."
        );
        string?[] citations =
        [
            $"AdhdEeg {run.Program}, by its CITATION.cff",
            .. ModelInputs.Arrays(study).Select(Sources.GetValueOrDefault),
            run.Dataset.Assumptions.Any(note => note.Contains("Nasrabadi", StringComparison.Ordinal))
                ? "A. M. Nasrabadi, A. Allahverdy, M. Samavati and M. R. Mohammadi, EEG data for ADHD / Control children, IEEE DataPort, 2020, doi:10.21227/rzfh-zn36, for the data"
                : null,
        ];
        yield return new Paragraph($"Please cite: {string.Join("; ", citations.OfType<string>())}.");
        var threads = ModelInputs.IsNetwork(study.Model)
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
        var (settings, preparation, tallies) = (
            findings.Study.Prepare,
            findings.Dataset.Preparation,
            ClassTally.Of(findings.Dataset)
        );
        yield return $"We analysed {Count(preparation.Electrodes.Count, "electrode")} of {findings.Labels.Sizes(tallies[0].Subjects, tallies[1].Subjects)}{(findings.Dataset.Generated ? ", all generated" : "")}.";
        if (findings.Dataset.Contrast is { } contrast)
            yield return contrast.Describe();
        if (findings.Dataset.RecordingTasks.OfType<string>().Distinct().ToList() is [_, _, ..] tasks)
            yield return $"Recordings of {tasks.Count} tasks were pooled: {List(tasks)}.";
        string?[] steps =
        [
            preparation.RateHz is { } rate ? $"brought to {Number(rate)} Hz" : "kept at their own rates",
            preparation.MainsHz is { } mains
                ? $"notched at {Number(mains)} Hz (Q = {Number(settings.NotchQuality)})"
                : null,
            settings.BandPass
                ? $"band-passed at {Number(settings.LowHz)}–{Number(settings.HighHz)} Hz (Butterworth of order {settings.FilterOrder}, forwards and backwards)"
                : null,
            settings.RegressEog ? "cleared of the EOG by regression" : null,
            settings.Interpolate ? "completed by spherical splines where a channel was bad or missing" : null,
            settings.Reference == "recorded" ? null : $"re-referenced to the {settings.Reference.Replace('-', ' ')}",
            settings.Normalise == "off" ? null : $"scaled to unit deviation by {settings.Normalise}",
            $"cut into {Number(findings.Dataset.Segments)} {(settings.RandomSegments is null ? "" : "randomly placed ")}segments of {Number(Math.Round(settings.SegmentSeconds, 2))} s",
        ];
        yield return $"Recordings were {List(steps.OfType<string>())}.";
        if (settings.RejectMicrovolts is { } limit)
            yield return $"Segments above {Number(limit)} µV peak to peak were rejected.";
        foreach (var loss in Losses.Of(findings.Dataset))
            yield return loss;
    }

    private static string Extracting(string extractor, Study study) =>
        (extractor, study.Extract) switch
        {
            ("spectrogram", var settings) =>
                $"Each channel-segment was split into {Count(settings.Modes.Count, "mode")} by {settings.Decomposition.ToUpperInvariant()}, and it and each mode became a 64 × 64 spectrogram "
                    + $"({Number(settings.Spectrogram.WindowSeconds)} s Hann window, 0–{Number(settings.Spectrogram.TopHz)} Hz, the top {Number(settings.Spectrogram.RangeDb)} dB).",
            ("covariance" or "band-power", var settings) =>
                $"Each segment gave {(extractor == "covariance" ? "the matrix logarithm of its channels' covariance" : "each channel's log power")} in the bands between {List(settings.Covariance.BandEdgesHz.Select(Number))} Hz.",
            ("lagged-covariance", _) =>
                "The logarithm of each band's covariance was also taken with every channel repeated a quarter period later.",
            ("connectivity", _) =>
                $"Each segment was windowed and split by intrinsic time-scale decomposition, and coupling was measured between electrode pairs ({study.Model.Pairs}).",
            ("channel-features", _) => $"Features of each channel-segment were computed ({study.Model.Features}).",
            ("feature-maps", _) =>
                $"Features of each channel-segment ({study.Model.Features}) were drawn as scalp maps, and each map gave the 512 pooled outputs of an ImageNet ResNet-18.",
            ("multitaper", var settings) =>
                $"Each segment was split into {Count(settings.Multitaper.Modes, "multivariate variational mode")}, and it and each mode gave multitaper power in 1 Hz bands up to {settings.Multitaper.TopHz} Hz.",
            _ =>
                $"Each time point was mapped to two dimensions by t-SNE (perplexity {Number(study.Model.Tsne.Perplexity)}), fitted on training subjects.",
        };

    private static bool SelectsFeatures(Study study) =>
        study.Model.Selection == "nca" && IgnoredSettings.Uses(study, "model.selection");

    private static IEnumerable<string> Fitting(Study study)
    {
        var (model, train) = (study.Model, study.Train);
        yield return $"The model was {model.Name}, on {string.Join(" + ", ModelInputs.Components(study))} of {(model.Channels == "all" ? "all electrodes" : model.Channels)}"
            + $"{(SelectsFeatures(study) ? ", after neighbourhood component feature selection" : "")}.";
        if (!ModelInputs.IsNetwork(model))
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
        yield return SelectsFeatures(findings.Study)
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
