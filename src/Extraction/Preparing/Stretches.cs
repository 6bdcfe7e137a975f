using AdhdEeg.Recordings;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>A stretch of continuous signal, in seconds of the stored recording.</summary>
internal readonly record struct Stretch(double From, double To)
{
    /// <summary>Its first sample and its length in a channel.</summary>
    public (long First, long Count) In(Channel channel)
    {
        var first = (long)Math.Ceiling(From * channel.RateHz - 1e-4);
        return (first, Math.Max(0, Math.Min(channel.Samples, (long)Math.Floor(To * channel.RateHz + 1e-4)) - first));
    }
}

/// <summary>Cuts the chosen span of a recording at its gaps and around what is marked bad.</summary>
internal static class Stretches
{
    public static (List<Stretch> Kept, double BadSeconds) Of(
        string path,
        RecordingHeader header,
        PrepareSettings settings
    )
    {
        var origin = settings.FromMarker is { } first ? Find(path, header, first, double.NegativeInfinity) : 0;
        var from = Math.Max(0, origin + (settings.FromSeconds ?? 0));
        var to = Math.Min(
            Math.Min(header.Seconds, origin + settings.ToSeconds ?? header.Seconds),
            settings.ToMarker is { } last ? Find(path, header, last, origin) : header.Seconds
        );
        var cuts = header
            .Annotations.Where(IsBad)
            .Select(note => new Stretch(note.OnsetSeconds, note.OnsetSeconds + note.DurationSeconds))
            .Concat(header.BreakSeconds.Select(time => new Stretch(time, time)))
            .Append(new Stretch(to, to))
            .OrderBy(cut => cut.From);

        var (kept, at) = (new List<Stretch>(), from);
        foreach (var cut in cuts)
        {
            if (Math.Min(cut.From, to) > at)
                kept.Add(new Stretch(at, Math.Min(cut.From, to)));
            at = Math.Max(at, cut.To);
        }

        return (kept, Math.Round(Math.Max(0, to - from - kept.Sum(stretch => stretch.To - stretch.From)), 6));
    }

    private static bool IsBad(Annotation note) =>
        NamesOf(note)
            .Any(name =>
                name.StartsWith("BAD", StringComparison.Ordinal)
                && (
                    name.Length == 3
                    || !char.IsLetter(name[3])
                    || name.StartsWith("BADINTERVAL", StringComparison.Ordinal)
                )
            ) || note.Text.StartsWith("bad ", StringComparison.OrdinalIgnoreCase);

    private static double Find(string path, RecordingHeader header, string marker, double after) =>
        header
            .Annotations.FirstOrDefault(note => note.OnsetSeconds > after && NamesOf(note).Contains(Fold(marker)))
            ?.OnsetSeconds
        ?? throw new InputException(
            path,
            $"it has no marker '{marker}' where one is needed. Correct prepare.from_marker or prepare.to_marker. "
                + Choices.Advice(
                    marker,
                    header.Annotations.Where(note => note.OnsetSeconds > after).Select(note => note.Text)
                )
        );

    /// <summary>BrainVision's "Stimulus/S  1" also goes by "S 1" and by "S1".</summary>
    private static string[] NamesOf(Annotation note) =>
        [Fold(note.Text), Fold(note.Text[(note.Text.IndexOf('/', StringComparison.Ordinal) + 1)..])];

    private static string Fold(string text) =>
        string.Concat(text.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
}
