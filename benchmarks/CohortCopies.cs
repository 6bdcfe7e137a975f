using System.Text;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Benchmarks;

/// <summary>The public cohort, many times over.</summary>
internal static class CohortCopies
{
    private const int InHeaderText = 100;

    /// <summary>
    /// Returns the folder of the copies. They differ in their header's text, so that the store computes each.
    /// </summary>
    public static string Write(Rig rig, int copies)
    {
        var folder = $"copies{copies}";
        var cohort = CohortScanner.Scan(rig.Cohort, new CohortSettings(), DataRoots.Anywhere);
        foreach (var (index, recording) in cohort.Recordings.Index())
        {
            var bytes = File.ReadAllBytes(recording.Source.Path);
            var adhd = recording.Diagnosis == Diagnosis.Adhd;
            for (var copy = 0; copy < copies; copy++)
            {
                Encoding.ASCII.GetBytes($"{copy:D4}").CopyTo(bytes, InHeaderText);
                File.WriteAllBytes(rig.RecordingPath(folder, copies * index + copy, adhd, ".mat"), bytes);
            }
        }

        return rig[folder];
    }
}
