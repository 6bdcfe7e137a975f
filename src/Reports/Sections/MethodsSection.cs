using System.Runtime.InteropServices;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Reports.Document;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Sections;

/// <summary>What a paper needs: a methods paragraph, the software's versions, what to cite, and the study.</summary>
internal static class MethodsSection
{
    /// <summary>A cohort that is recognised as the public one has this author's name among its assumptions.</summary>
    private const string PublicCohortAuthor = "Nasrabadi";

    private const string PublicCohortCitation =
        "A. M. Nasrabadi, A. Allahverdy, M. Samavati and M. R. Mohammadi, EEG data for ADHD / Control children, "
        + "IEEE DataPort, 2020, doi:10.21227/rzfh-zn36, for the data";

    public static IEnumerable<Block> Build(ReportInput input)
    {
        var setup = input.Results.Setup;
        yield return new Paragraph(MethodsParagraph.Write(input));
        yield return new Paragraph(DescribeSoftware(input, setup));
        yield return new Paragraph($"Please cite: {string.Join("; ", Citations(input))}.");

        var study = input.Names.Study(RepeatableStudy(input, setup));
        yield return input.Run.Outside is null
            ? new Listing(
                "The settings that took effect, as a study file that repeats this run",
                StudyToml.WriteUsed(study)
            )
            : new Listing(
                "The settings of the folds and their scores",
                FoldSettings.ToToml(study, withTestCohort: true)
            );
    }

    public static bool IsPublicCohort(Dataset dataset) =>
        dataset.Assumptions.Any(note => note.Contains(PublicCohortAuthor, StringComparison.Ordinal));

    private static string DescribeSoftware(ReportInput input, SetupResult setup)
    {
        var libraries = setup.Libtorch is null ? "TorchSharp" : $"TorchSharp and libtorch {setup.Libtorch}";
        var torch = input.Study.Model.Descriptor.IsNetwork
            ? $", with {libraries} on {setup.Device} and {Prose.Count(setup.Threads, "thread")}"
            : "";
        var runtime = $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}";
        return $"Run with AdhdEeg {input.Run.Program} and seed {input.Study.Seed}{torch}. "
            + $"The report was written on {runtime}. The dataset's digest is {input.Dataset.Digest}.";
    }

    private static IEnumerable<string> Citations(ReportInput input)
    {
        yield return $"AdhdEeg {input.Run.Program}, by its CITATION.cff";
        foreach (var extractor in ModelInputs.Extractors(input.Study))
        {
            if (extractor.Citation is { } extractorCitation)
                yield return extractorCitation;
        }

        if (input.Study.Model.Descriptor.Citation is { } modelCitation)
            yield return modelCitation;
        if (input.Summary.Final.Patterns is not null)
            yield return "S. Haufe et al., NeuroImage 87 (2014), for activation patterns";
        if (IsPublicCohort(input.Dataset))
            yield return PublicCohortCitation;
    }

    /// <summary>
    /// The whole study, with any sweep. A network's weights depend on the number of threads, so the number that the
    /// run chose is written in.
    /// </summary>
    private static Study RepeatableStudy(ReportInput input, SetupResult setup)
    {
        var study = input.Run.Study;
        if (!input.Study.Model.Descriptor.IsNetwork)
            return study;
        return study with { Train = study.Train with { Threads = study.Train.Threads ?? setup.Threads } };
    }
}
