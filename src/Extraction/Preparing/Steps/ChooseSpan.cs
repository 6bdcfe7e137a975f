using AdhdEeg.Recordings;
using AdhdEeg.Studies.Settings;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Cuts the chosen span of a recording at its gaps and around what is marked bad.</summary>
internal sealed class ChooseSpan : IStep
{
    private const string Bad = "BAD";

    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var header = pipeline.Signal.Recording.Header;
        var span = FindSpan(pipeline.Path, header, settings.Prepare);
        var stretches = Cut(span, header);
        pipeline.Signal = pipeline.Signal with { Stretches = stretches };

        var keptSeconds = stretches.Sum(stretch => stretch.To - stretch.From);
        pipeline.BadSeconds = Math.Round(Math.Max(0, span.To - span.From - keptSeconds), 6);
    }

    private static Stretch FindSpan(string path, RecordingHeader header, PrepareSettings prepare)
    {
        var origin = 0.0;
        if (prepare.FromMarker is { } fromMarker)
            origin = FindMarker(path, header, fromMarker, after: double.NegativeInfinity);

        var from = Math.Max(0, origin + (prepare.FromSeconds ?? 0));
        var to = header.Seconds;
        if (prepare.ToSeconds is { } toSeconds)
            to = Math.Min(to, origin + toSeconds);
        if (prepare.ToMarker is { } toMarker)
            to = Math.Min(to, FindMarker(path, header, toMarker, after: origin));
        return new Stretch(from, to);
    }

    private static List<Stretch> Cut(Stretch span, RecordingHeader header)
    {
        var markedBad = header
            .Annotations.Where(MarksBad)
            .Select(note => new Stretch(note.OnsetSeconds, note.OnsetSeconds + note.DurationSeconds));
        var gaps = header.BreakSeconds.Select(time => new Stretch(time, time));
        var end = new Stretch(span.To, span.To);

        var kept = new List<Stretch>();
        var from = span.From;
        foreach (var cut in markedBad.Concat(gaps).Append(end).OrderBy(cut => cut.From))
        {
            var to = Math.Min(cut.From, span.To);
            if (to > from)
                kept.Add(new Stretch(from, to));
            from = Math.Max(from, cut.To);
        }

        return kept;
    }

    /// <summary>Whether it starts with the word "bad", as "BAD_blink" does and "badminton" does not.</summary>
    private static bool MarksBad(Annotation note) =>
        note.Text.StartsWith("bad ", StringComparison.OrdinalIgnoreCase) || FoldedNames(note).Any(StartsWithBad);

    private static bool StartsWithBad(string foldedName)
    {
        if (!foldedName.StartsWith(Bad, StringComparison.Ordinal))
            return false;
        var rest = foldedName[Bad.Length..];

        // BrainVision's "Bad Interval" has lost its space.
        return rest == "" || !char.IsLetter(rest[0]) || rest.StartsWith("INTERVAL", StringComparison.Ordinal);
    }

    private static double FindMarker(string path, RecordingHeader header, string marker, double after)
    {
        var later = header.Annotations.Where(note => note.OnsetSeconds > after).ToList();
        if (later.Find(note => FoldedNames(note).Contains(Fold(marker))) is { } found)
            return found.OnsetSeconds;
        throw new InputException(
            path,
            $"it has no marker '{marker}' where one is needed. Correct prepare.from_marker or prepare.to_marker. "
                + Choices.Advice(marker, later.Select(note => note.Text))
        );
    }

    /// <summary>BrainVision's "Stimulus/S  1" also goes by "S 1" and by "S1".</summary>
    private static string[] FoldedNames(Annotation note)
    {
        var withoutType = note.Text[(note.Text.IndexOf('/', StringComparison.Ordinal) + 1)..];
        return [Fold(note.Text), Fold(withoutType)];
    }

    /// <summary>The text in capitals and without spaces. A table may write the code 1 as 1.0.</summary>
    private static string Fold(string text)
    {
        var folded = string.Concat(text.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
        return folded.Split('.') is [var code, "0"] && code.All(char.IsAsciiDigit) ? code : folded;
    }
}
