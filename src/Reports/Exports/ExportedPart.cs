using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Reports.Exports;

/// <summary>A stored part, and how much of it an export takes.</summary>
/// <param name="FirstSegment">The place of its first segment in the recording.</param>
/// <param name="Segments">How many of its segments are taken, from the first.</param>
internal sealed record ExportedPart(Part Stored, int FirstSegment, int Segments)
{
    /// <summary>The parts that hold a recording's first <paramref name="mostSegments"/>.</summary>
    public static IEnumerable<ExportedPart> List(IEnumerable<Part> parts, int mostSegments)
    {
        var firstSegment = 0;
        foreach (var part in parts)
        {
            if (firstSegment >= mostSegments)
                yield break;
            yield return new ExportedPart(part, firstSegment, Math.Min(part.Segments, mostSegments - firstSegment));
            firstSegment += part.Segments;
        }
    }
}
