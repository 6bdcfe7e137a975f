using System.Text.Json;
using AdhdEeg.Recordings.Synthetic;
using static AdhdEeg.Studies.Tests.Requests;

namespace AdhdEeg.Studies.Tests;

public class SweepLimitTests
{
    [Fact]
    public void A_million_cells_are_refused_with_the_longest_list()
    {
        var settings = $"train.epochs={UpTo(100)} train.batch_size={UpTo(200)} train.patience={UpTo(50)}";

        Assert.Equal(
            "The sweep has 1,000,000 cells, and the limit is 10,000. "
                + "List fewer values (train.batch_size has 200), or split it into several runs.",
            Refusal("emd-cnn", settings)
        );
    }

    [Fact]
    public void A_count_that_would_overflow_to_zero_is_refused()
    {
        string[] keys =
        [
            "train.epochs",
            "train.batch_size",
            "train.patience",
            "train.threads",
            "train.examples_per_subject",
            "train.checkpoint_seconds",
            "model.neighbours",
            "model.trees",
        ];
        var settings = string.Join(' ', keys.Select(key => $"{key}={UpTo(256)}"));

        Assert.StartsWith("The sweep has 18,446,744,073,709,", Refusal("emd-cnn", settings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_cells_of_all_grids_count_together()
    {
        var grids = Enumerable.Range(1, 101).Select(size => $"[[grid]]\ntrain.batch_size = [{size}]\n");
        var request = new StudyRequest { FileText = $"train.epochs = {UpTo(100)}\n{string.Concat(grids)}" };

        var refusal = Assert.Throws<StudyException>(() => request.Resolve());

        Assert.StartsWith("The sweep has 10,100 cells", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_limit_itself_is_allowed()
    {
        SweepLimit.Require(WithCells(SweepLimit.MostCells));

        Assert.Throws<StudyException>(() => SweepLimit.Require(WithCells(SweepLimit.MostCells + 1)));
    }

    [Fact]
    public void Each_pair_of_electrodes_counts_as_a_cell()
    {
        var study = Resolve("itd-connectivity", $"model.name=knn model.pairs=each model.neighbours={UpTo(400)}");

        var refusal = Assert.Throws<StudyException>(() => ElectrodePairs.Expand(study, EveryElectrode()));

        Assert.StartsWith("The sweep has 12,800 cells", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stored_study_past_the_limit_takes_only_keys_of_its_cohort()
    {
        var stored = WithCells(SweepLimit.MostCells + 1);

        var forPredicting = new StudyRequest { Set = ["cohort.sample_rate=250"] }.Resolve(stored);

        Assert.Equal(250, forPredicting.Cohort.SampleRate);
        Assert.Throws<StudyException>(() => new StudyRequest { Set = ["seed=2"] }.Resolve(stored));
    }

    private static string UpTo(int last) => $"[{string.Join(',', Enumerable.Range(1, last))}]";

    private static List<string> EveryElectrode() => [.. SyntheticOptions.MainStudy.Union(SyntheticOptions.TenTwenty)];

    private static Study WithCells(int count)
    {
        JsonElement[] epochs = [.. Enumerable.Range(1, count).Select(each => JsonSerializer.SerializeToElement(each))];
        return new Study { Grid = [new Dictionary<string, IReadOnlyList<JsonElement>> { ["train.epochs"] = epochs }] };
    }
}
