using AdhdEeg.Extraction;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>One subject's features, as the mean over their segments.</summary>
internal sealed record SubjectFeatures(string Subject, Diagnosis Diagnosis, double[] Means);

/// <summary>Reads an extractor's stored features for a bounded sample of subjects.</summary>
internal static class FeatureMeans
{
    private const int MaxPartsPerRecording = 4;

    public static List<SubjectFeatures> BySubject(ReportInput input, string extractor)
    {
        var sampled = Classes.InOrder.SelectMany(diagnosis => SignalSample.Recordings(input.Dataset, diagnosis));
        List<SubjectFeatures> subjects = [];
        foreach (var recordings in sampled.GroupBy(recording => recording.Subject))
        {
            var parts = recordings.SelectMany(recording =>
                recording.Arrays[extractor].Parts.Take(MaxPartsPerRecording)
            );
            var means = Elementwise.Mean(parts.SelectMany(part => ReadSegments(input.Store, part)));
            subjects.Add(new SubjectFeatures(input.Names.Subject(recordings.Key), recordings.First().Diagnosis, means));
        }

        return subjects;
    }

    /// <summary>The features of each segment in a part.</summary>
    private static IEnumerable<double[]> ReadSegments(StoreFolder store, Part part)
    {
        using var file = ArrayFile.Open(store, part.File);
        var featuresPerSegment = (int)file.Layout(FeatureExtractor.Values).Shape[1];
        var values = file.ReadAll<float>(FeatureExtractor.Values);
        return values.Select(value => (double)value).Chunk(featuresPerSegment);
    }
}
