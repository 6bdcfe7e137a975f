namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads a BrainVision marker file.</summary>
internal static class BrainVisionMarkers
{
    public static (List<Annotation> Annotations, List<double> Breaks) Read(InputFile file, double rateHz)
    {
        var entries = new BrainVisionText(file, ReaderLimits.MetadataBytes)["Marker Infos"];
        ReaderLimits.CheckAnnotations(file, entries.Count);
        var annotations = new List<Annotation>();
        var breaks = new List<double>();
        foreach (
            var (key, value) in entries.Where(entry => entry.Key.StartsWith("Mk", StringComparison.OrdinalIgnoreCase))
        )
        {
            if (
                BrainVisionText.Fields(value) is not [var type, var description, var place, .. var rest]
                || Numbers.Parse(place) is not { } position
            )
                throw file.Damaged($"marker {key} has no position");

            // Positions count from 1.
            var onset = (position - 1) / rateHz;
            if (type.Equals("New Segment", StringComparison.OrdinalIgnoreCase))
                breaks.Add(onset);
            annotations.Add(
                new Annotation(
                    onset,
                    Math.Max(0, Numbers.Parse(rest.FirstOrDefault()) ?? 0) / rateHz,
                    description == "" ? type : $"{type}/{description}"
                )
            );
        }

        return (annotations, breaks);
    }
}
