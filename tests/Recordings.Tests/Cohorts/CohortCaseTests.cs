using System.Text.Json.Nodes;
using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Recordings.Tests.Cohorts;

/// <summary>The generated cohorts of the test data, each with a trait of real ones.</summary>
public sealed class CohortCaseTests
{
    [Fact]
    public void Every_cohort_case_gives_its_subjects_recordings_classes_and_electrodes()
    {
        var cases = JsonNode.Parse(File.ReadAllText(TestEnvironment.Data("cases/expected.json")))!.AsObject();
        var cohorts = cases.Select(each => each.Value!).Where(each => each["subjects"] is not null).ToList();
        Assert.NotEmpty(cohorts);
        Assert.All(cohorts, Check);
    }

    private static void Check(JsonNode expected)
    {
        var path = TestEnvironment.Data($"cases/{expected["path"]}");
        var cohort = CohortScanner.Scan(path, SettingsOf(expected), DataRoots.Anywhere);
        var subjects = cohort.Recordings.DistinctBy(recording => recording.Subject).ToList();
        Assert.Equal((int)expected["subjects"]!, subjects.Count);
        Assert.Equal((int)expected["recordings"]!, cohort.Recordings.Count);
        Assert.All(cohort.Excluded, exclusion =>
            Assert.Contains(Path.GetFileName(exclusion.Path), Texts(expected["mentions"]))
        );

        if (expected["classes"] is { } classes)
        {
            Assert.Equal((int)classes["adhd"]!, subjects.Count(each => each.Diagnosis == Diagnosis.Adhd));
            Assert.Equal((int)classes["control"]!, subjects.Count(each => each.Diagnosis == Diagnosis.Control));
        }

        if (expected["eeg"] is { } electrodes)
            Assert.All(cohort.Recordings, recording => Assert.Equal(Texts(electrodes), ScalpOf(recording)));
    }

    private static List<string> Texts(JsonNode? list) => [.. list?.AsArray().Select(item => (string)item!) ?? []];

    private static List<string> ScalpOf(CohortRecording recording)
    {
        using var opened = RecordingFiles.Open(recording.Source, DataRoots.Anywhere);
        return [.. opened.Header.Channels.Where(each => each.Kind == ChannelKind.Eeg).Select(each => each.Electrode!)];
    }

    private static CohortSettings SettingsOf(JsonNode expected)
    {
        var set = Texts(expected["set"])
            .Select(option => option.Split('=', 2))
            .ToLookup(pair => pair[0], pair => pair[1]);
        return new CohortSettings
        {
            Labels = set["cohort.labels"].FirstOrDefault(),
            ClassColumn = set["cohort.class_column"].FirstOrDefault(),
            Adhd = [.. set["cohort.adhd"]],
            Control = [.. set["cohort.control"]],
        };
    }
}
