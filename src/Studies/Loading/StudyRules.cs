using System.Globalization;

namespace AdhdEeg.Studies.Loading;

/// <summary>The rules that span several keys.</summary>
internal static class StudyRules
{
    public static void Check(Study study)
    {
        CheckPreparation(study);
        if (study.Extract.Arrays.Contains("spectrogram")) CheckSpectrograms(study);
        var edges = study.Extract.Covariance.BandEdgesHz;
        Require(edges.Count >= 2 && edges.Zip(edges.Skip(1)).All(band => band.First < band.Second), "extract.covariance.band_edges_hz needs two or more rising frequencies.");
        Require(study.Extract.Arrays.Count > 0 && study.Extract.Arrays.Distinct().Count() == study.Extract.Arrays.Count, "extract.arrays needs one or more extractors, each once.");
    }

    private static void CheckPreparation(Study study)
    {
        var prepare = study.Prepare;
        Require(prepare.LowHz < prepare.HighHz, "prepare.low_hz must be below prepare.high_hz.");
        Require(!(prepare.FromSeconds >= prepare.ToSeconds), "prepare.from_seconds must be below prepare.to_seconds.");
        Require(!(prepare.SameSeconds < prepare.SegmentSeconds), "prepare.same_seconds must be at least prepare.segment_seconds.");
        if (double.TryParse(prepare.Rate, CultureInfo.InvariantCulture, out var rateHz))
        {
            Require(rateHz > 2 * prepare.HighHz, $"prepare.rate = {prepare.Rate} is too low for the band. It must be more than twice prepare.high_hz.");
            Require(rateHz <= 20000, "prepare.rate must be at most 20000.");
        }
    }

    private static void CheckSpectrograms(Study study)
    {
        Require(study.Extract.Spectrogram.WindowSeconds <= study.Prepare.SegmentSeconds, "extract.spectrogram.window_seconds must be at most prepare.segment_seconds.");
        string[] known = ["eeg", .. Enumerable.Range(1, study.Extract.Modes.Count).Select(mode => $"imf{mode}")];
        foreach (var component in study.Model.Components.Split('+', StringSplitOptions.TrimEntries))
            Require(known.Contains(component), $"model.components cannot have \"{component}\". Did you mean {Spelling.Nearest(component, known)}? It takes {string.Join(", ", known)}, joined by +.");
    }

    private static void Require(bool holds, string message)
    {
        if (!holds) throw new StudyException(message);
    }
}
