using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Signal;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Tests.Batches;

public class BatchSearchTests
{
    private const int Width = 60;

    private static readonly int[] Seeds = [.. Enumerable.Range(1, 10)];

    [Fact]
    public void Wards_clusters_are_those_of_scipy()
    {
        var oracle = Oracle.Load("groups");
        var tree = new WardTree(new DistanceMatrix([.. oracle["points"]!.AsArray().Select(point => point.Floats())]));

        foreach (var (index, expected) in oracle["cuts"]!.AsArray().Index())
            Assert.Equal(Renumber(expected.Doubles()), Renumber(tree.Cut(count: index + 2)));
    }

    [Fact]
    public void Kappa_counts_neighbours_of_one_class_and_allows_for_chance()
    {
        var chains = Chains.By([true, false, true, false, true, false, true, false]);

        // Each chain has three links, and a shuffle would keep one of them within a group.
        Assert.Equal((4 - 2) / (6.0 - 2), chains.CountBreaks([0, 0, 0, 0, 1, 1, 1, 1]).Kappa);
        Assert.Equal(0, chains.CountBreaks([0, 1, 0, 1, 0, 1, 0, 1]).Kappa);
    }

    [Fact]
    public void Without_batches_the_test_seldom_flags_whatever_the_diagnosis_does() =>
        Assert.InRange(Seeds.Count(seed => Search(Cohort(seed, batchEffect: 0, classEffect: 1)).Drifts), 0, 1);

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Consecutive_batches_are_named_in_order_and_a_diagnosis_does_not_split_them(double classEffect)
    {
        var batches = Search(Cohort(seed: 1, batchEffect: 1, classEffect));

        Assert.Equal(1e-4, batches.P);
        Assert.Equal(["A 16 4", "B 4 16", "C 16 4", "D 4 16"], batches.Groups.Select(Describe));
        Assert.Equal(Enumerable.Range(21, 20).Select(number => $"s{number}"), batches.Groups[1].Subjects);
    }

    [Fact]
    public void Names_without_an_order_hide_batches_which_times_or_a_column_then_show()
    {
        var names = new SeededRandom(1).Shuffled(Enumerable.Range(1, 80));
        var renamed = Cohort(seed: 1, batchEffect: 1, classEffect: 0)
            .Select((recording, at) => recording with { Subject = $"s{names[at]}", Columns = Cells("visit", $"{at}") })
            .ToList();
        var timed = renamed.Select((recording, at) => recording with { AcquisitionRank = at }).ToList();

        Assert.Equal(("subject names", 0), Outcome(Search(renamed)));
        Assert.Equal(("acquisition time", 4), Outcome(Search(timed)));
        Assert.Equal(("subject names", 0), Outcome(Search(timed, new() { OrderBy = "subject" })));
        Assert.Equal(("visit", 4), Outcome(Search(renamed, new() { OrderBy = "Visit" })));

        static (string, int) Outcome(BatchFindings batches) => (batches.Order, batches.Groups.Count);
    }

    [Fact]
    public void Neighbours_that_are_alike_only_in_pairs_are_drift_and_name_no_batch()
    {
        var drifting = Cohort(seed: 1, batchEffect: 0, classEffect: 0);
        for (var subject = 0; subject < drifting.Count; subject += 5)
            drifting[subject + 1] = drifting[subject + 1] with { Signature = drifting[subject].Signature };

        var batches = Search(drifting);

        Assert.True(batches.Drifts);
        Assert.Empty(batches.Groups);
        Assert.StartsWith("The signal drifts with the order of the subjects' names", BatchWording.Describe(batches));
    }

    [Fact]
    public void One_odd_recording_is_no_batch()
    {
        var cohort = Cohort(seed: 1, batchEffect: 1, classEffect: 0);
        cohort[30].Signature![0] += 100;

        Assert.Equal([20, 20, 20, 20], Search(cohort).Groups.Select(batch => batch.Subjects.Count));
    }

    [Fact]
    public void A_cohort_beyond_the_tested_sample_has_every_subject_in_their_batch()
    {
        var batches = Search(Cohort(seed: 1, batchEffect: 1.5, classEffect: 0, subjects: 2400));

        Assert.Equal([600, 600, 600, 600], batches.Groups.Select(batch => batch.Subjects.Count));
    }

    [Fact]
    public void A_named_column_gives_the_batches_and_may_coincide_with_the_classes()
    {
        var cohort = Cohort(seed: 1, batchEffect: 0, classEffect: 0, subjects: 20)
            .ConvertAll(each =>
                each with
                {
                    Columns = Cells("site", each.Diagnosis == Diagnosis.Adhd ? "Site 10" : "Site 9"),
                }
            );

        var batches = Search(cohort, new() { BatchBy = "site" });

        Assert.Equal(["Site 9 0 10", "Site 10 10 0"], batches.Groups.Select(Describe));
        Assert.EndsWith(
            "Each batch holds one class, so batch and diagnosis cannot be separated.",
            BatchWording.Describe(batches)
        );
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(20, false)]
    public void A_named_column_that_misses_the_true_batches_leaves_them_a_confound(int runLength, bool misses)
    {
        var cohort = Cohort(seed: 1, batchEffect: 1, classEffect: 0)
            .Select((each, at) => each with { Columns = Cells("operator", $"{at / runLength % 4}") });

        var audit = CohortAudit.Of([.. cohort], new() { BatchBy = "operator" }, CancellationToken.None);

        Assert.Equal(misses, audit.Batches.DriftsWithin);
        Assert.Equal(misses, audit.Findings.Any(finding => finding is { Factor: "hidden batch", Flagged: true }));
    }

    [Fact]
    public void Batches_that_are_dates_are_numbered()
    {
        var cohort = Cohort(seed: 1, batchEffect: 0, classEffect: 0, subjects: 20)
            .Select((each, at) => each with { Columns = Cells("day", at < 10 ? "2024-03-09" : "2024-04-01") });

        Assert.Equal(["1", "2"], Search([.. cohort], new() { BatchBy = "day" }).Groups.Select(batch => batch.Name));
    }

    [Fact]
    public void Identical_signatures_or_too_few_find_nothing()
    {
        var alike = Cohort(seed: 1, batchEffect: 0, classEffect: 0, subjects: 20)
            .ConvertAll(each => each with { Signature = [1, 1] });

        Assert.Equal(1, Search(alike).P);
        Assert.Null(Search(alike[..3]).P);
    }

    [Fact]
    public void The_map_keeps_the_distances_of_signatures_that_lie_in_a_plane()
    {
        float[][] corners =
        [
            [0, 0, 7],
            [4, 0, 7],
            [0, 3, 7],
            [4, 3, 7],
        ];

        var picture = BatchPicture.Of([.. corners.Select(corner => new SubjectSignature("", IsAdhd: true, corner))]);

        Assert.Equal([0, 4, 3, 5], picture.Distances[0]);
        Assert.All(picture.Subjects, subject => Assert.Equal(2, Math.Abs(subject.X), 1e-3));
        Assert.All(picture.Subjects, subject => Assert.Equal(1.5, Math.Abs(subject.Y), 1e-3));
    }

    private static BatchFindings Search(List<AuditedRecording> cohort, EvaluateSettings? settings = null) =>
        new BatchSearch(cohort, settings ?? new()).Run(CancellationToken.None);

    private static string Describe(Batch batch) => $"{batch.Name} {batch.Adhd} {batch.Controls}";

    private static Dictionary<string, string> Cells(string column, string cell) => new() { [column] = cell };

    private static List<int> Renumber<T>(T[] clusters) =>
        [.. clusters.Select(cluster => Array.IndexOf(clusters, cluster))];

    /// <summary>
    /// Four consecutive batches, each four fifths one class. An effect of 1 is as large as the noise.
    /// </summary>
    private static List<AuditedRecording> Cohort(int seed, double batchEffect, double classEffect, int subjects = 80)
    {
        float[] Draw(string what, int number)
        {
            var values = new float[Width];
            SeededRandom.Derive(seed, what, number).FillGaussian<float>(values);
            return values;
        }

        var recordings = new List<AuditedRecording>();
        for (var subject = 0; subject < subjects; subject++)
        {
            var batch = 4 * subject / subjects;
            var isAdhd = (subject % 5 == 2) == (batch % 2 == 1);
            var parts = Draw("noise", subject).Zip(Draw("batch", batch), Draw("class", 0));
            var signature = parts.Select(part =>
                (float)(part.First + batchEffect * part.Second + (isAdhd ? classEffect * part.Third : 0))
            );
            var diagnosis = isAdhd ? Diagnosis.Adhd : Diagnosis.Control;
            var survey = new RecordingSurvey("EDF", 128, 60, []);
            recordings.Add(
                new($"s{subject + 1}", diagnosis, survey, new Dictionary<string, string>())
                {
                    Signature = [.. signature],
                }
            );
        }

        return recordings;
    }
}
