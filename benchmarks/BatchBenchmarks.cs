using System.Diagnostics;
using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal;

namespace AdhdEeg.Benchmarks;

/// <summary>How often the test for batches is right, and what it costs.</summary>
internal static class BatchBenchmarks
{
    private const int Seeds = 10;
    private const int ManySubjects = 10_000;

    /// <summary>The pairs of 19 electrodes, in five bands.</summary>
    private const int SignatureLength = 5 * 19 * 18 / 2;

    /// <summary>The verdicts of <c>covariance</c> on generated cohorts whose truth is known.</summary>
    public static void Verdicts(Rig rig)
    {
        Tally(rig, "No batches, no difference", "--difference", "none");
        Tally(rig, "No batches, a strong difference");
        Tally(rig, "Four batches, no difference", "--batches", "--difference", "none");
        Tally(rig, "Four batches, a strong difference", "--batches");
    }

    public static void Cost(Rig rig)
    {
        Compare("The cohort", rig.Adhdeeg("inspect", rig.Cohort));

        var options = new SyntheticOptions
        {
            SubjectsPerClass = ManySubjects / 2,
            Seconds = 15,
            Batches = 4,
        };
        SyntheticCohort.Write(rig["many"], options);
        Compare($"{ManySubjects} subjects in four batches", rig.Adhdeeg("inspect", rig["many"]));
    }

    private static void Tally(Rig rig, string what, params string[] arguments)
    {
        Measured Demo(int seed) =>
            rig.Adhdeeg(["demo", "--method", "covariance", "--set", $"seed={seed}", .. arguments]);

        var runs = Enumerable.Range(1, Seeds).Select(seed => Demo(seed).Json).ToList();
        var drifts = runs.Count(run => (bool)run["batches"]!["drifts"]!);
        var found = runs.Select(run => run["batches"]!["groups"]!.AsArray().Count);
        var verdicts = runs.CountBy(run => (string)run["verdictKind"]!).Select(kind => $"{kind.Value} {kind.Key}");
        Rig.Show(
            what,
            $"{drifts} of {Seeds} flagged, with {string.Join(' ', found)} batches; {string.Join(", ", verdicts)}"
        );
    }

    private static void Compare(string what, Measured inspected)
    {
        var batches = inspected.Json["batches"]!["groups"]!
            .AsArray()
            .Select(batch => batch!["subjects"]!.AsArray().Count);
        var seconds = TimeSearch((int)inspected["subjects"]);
        var ratio = inspected.Seconds / (inspected.Seconds - seconds);
        Rig.Show(what, $"inspect: {inspected}, and finds batches of {string.Join(", ", batches)}");
        Rig.Show("", $"the search: {seconds:0.00} s, so inspect takes {ratio:0.00} times as long");
    }

    /// <summary>
    /// The search alone, on made-up signatures that drift, so that all its steps run. <c>inspect</c> needs the real
    /// ones anyway, to find one child under two names.
    /// </summary>
    private static double TimeSearch(int subjects)
    {
        var survey = new RecordingSurvey("EDF", Rig.CohortRateHz, Seconds: 60, Channels: []);
        var recordings = new List<AuditedRecording>();
        for (var subject = 0; subject < subjects; subject++)
        {
            var signature = new float[SignatureLength];
            new SeededRandom(subject).FillGaussian<float>(signature);
            signature[4 * subject / subjects] += 20;
            var diagnosis = subject % 2 == 0 ? Diagnosis.Adhd : Diagnosis.Control;
            recordings.Add(
                new($"s{subject}", diagnosis, survey, new Dictionary<string, string>()) { Signature = signature }
            );
        }

        var clock = Stopwatch.StartNew();
        CohortAudit.Of(recordings, new(), CancellationToken.None);
        return clock.Elapsed.TotalSeconds;
    }
}
