using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Reports.Exports;

/// <summary>
/// Names exported pictures as <c>COMPONENT/CLASS/SUBJECT_SEGMENT_ELECTRODE.png</c>. Classes, subjects and electrodes
/// are the user's text, so each is made safe for a path, and kept unique even where a file system ignores case.
/// </summary>
internal sealed class ImagePaths(Dataset dataset, Naming names)
{
    private readonly ClassLabels _classes = DistinctLabels(dataset.Classes);
    private readonly string[] _recordings = RecordingStems(dataset, names);
    private readonly string[] _electrodes = [.. dataset.Preparation.Electrodes.Select(ElectrodeStem)];

    public string Folder(string component, Diagnosis diagnosis) =>
        Path.Combine(component, StoreName.From(_classes.Of(diagnosis)));

    /// <summary>The file's name, from indexes into the dataset. Its segment counts from 1.</summary>
    public string FileName(int recording, int segment, int electrode) =>
        $"{_recordings[recording]}_{segment + 1:0000}_{_electrodes[electrode]}.png";

    /// <summary>Where the cohort's own labels would share a folder, the usual ones are used.</summary>
    private static ClassLabels DistinctLabels(ClassLabels labels)
    {
        var collide = StoreName
            .From(labels.Adhd)
            .Equals(StoreName.From(labels.Control), StringComparison.OrdinalIgnoreCase);
        return collide ? new ClassLabels(contrast: null) : labels;
    }

    private static string[] RecordingStems(Dataset dataset, Naming names)
    {
        var recordings = ExportedRecording.List(dataset, names);
        return [.. recordings.OrderBy(recording => recording.Index).Select(recording => recording.Stem)];
    }

    private static string ElectrodeStem(string label, int index) =>
        StoreName.IsValid(label) ? label : $"{StoreName.From(label)}+{index + 1}";
}
