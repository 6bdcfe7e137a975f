using AdhdEeg.Extraction;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Reports.Sections;

/// <summary>The mean feature vectors of a bounded sample of subjects.</summary>
internal static class FeatureMeans
{
    public static List<(string Name, Diagnosis Diagnosis, double[] Values)> BySubject(
        ReportInput findings,
        string extractor
    ) =>
        [
            .. Wording
                .Classes.SelectMany(own => SignalSample.Recordings(findings.Dataset, own))
                .GroupBy(recording => recording.Subject)
                .Select(subject =>
                    (
                        findings.Names.Subject(subject.Key),
                        subject.First().Diagnosis,
                        SignalSection.Mean([
                            .. subject
                                .SelectMany(recording => recording.Arrays[extractor].Parts.Take(4))
                                .SelectMany(part =>
                                {
                                    using var file = ArrayFile.Open(findings.Store, part.File);
                                    return file.ReadAll<float>(FeatureExtractor.Values)
                                        .Select(value => (double)value)
                                        .Chunk((int)file.Layout(FeatureExtractor.Values).Shape[1]);
                                }),
                        ])
                    )
                ),
        ];
}
