using AdhdEeg.Extraction.Variational;
using AdhdEeg.Reports.Document;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>One segment with the variational modes whose power the multitaper extractor measures.</summary>
internal static class VariationalFigures
{
    public static IEnumerable<Block> Build(ReportInput input)
    {
        var settings = input.Study.Extract.Multitaper;
        var segment = SignalSample.MiddleSegment(input, input.Dataset.Recordings[0]);
        var electrode = SignalSample.ShownElectrode(input);

        // Modes are not stored, so they are found again. They come as electrodes x modes x samples.
        var allModes = new float[segment.Signal.Length * settings.Modes];
        var decomposer = new MultitaperExtractor(settings).Decomposer(segment.Samples);
        var centresPerSample = decomposer.Decompose(segment.Signal, allModes);
        var modes = allModes.Chunk(segment.Samples).Skip(electrode * settings.Modes).Take(settings.Modes);

        var names = MultitaperArrays.Descriptor.Components(input.Study.Extract);
        var figure = new ModeTraces(segment, electrode, names, modes).ToFigure(input);
        var centresHz = Prose.List(centresPerSample.Select(centre => Wording.Fixed(centre * segment.RateHz, 1)));
        var caption = $"{figure.Caption} The modes' centres, which all electrodes share, are at {centresHz} Hz.";
        return [figure with { Caption = caption }];
    }
}
