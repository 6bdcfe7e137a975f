using System.Text.Json.Nodes;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>Scoring new recordings with a run's stored model.</summary>
public sealed class PredictTests : IDisposable
{
    private static readonly SyntheticOptions Training = new()
    {
        SubjectsPerClass = 4,
        Seconds = 10,
        Strength = 0.2,
    };

    /// <summary>A child who is not in the cohort, recorded at another rate.</summary>
    private static readonly Waveforms NewChild = SyntheticCohort.Subject(
        Training with
        {
            AdhdRateHz = 500,
        },
        77,
        adhd: true
    );

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Predict_gives_one_probability_in_any_format_and_says_what_is_doubtful()
    {
        var trainingFiles = _lab.Cohort(Training);
        await _lab.Json(["run", "data/cohort", .. Lab.Set("evaluate.folds=2 train.epochs=2")]);
        var sameChild = WriteInThreeFormats();
        BrainVisionWriter.Write(_lab["loud.vhdr"], NewChild);
        var header = File.ReadAllText(_lab["loud.vhdr"]);
        File.WriteAllText(_lab["loud.vhdr"], header.Replace("µV", "mV", StringComparison.Ordinal));
        EdfWriter.Write(_lab["partial.edf"], NewChild with { Labels = [.. NewChild.Labels.SkipLast(2)] });
        EdfWriter.Write(_lab["slow.edf"], NewChild with { RateHz = 64 });

        string[] files = [.. sameChild, "loud.vhdr", trainingFiles[0], "partial.edf", "slow.edf"];
        var result = (await _lab.Run(["predict", "latest", .. files, "--json"], exitCode: 3)).Json;

        var probabilities = result.Probabilities();
        Assert.Equal(probabilities[0], probabilities[1], tolerance: 0.02);
        Assert.Equal(probabilities[0], probabilities[2], tolerance: 0.02);

        var predictions = result["predictions"]!;
        AssertSays("no unit", predictions[0]);
        Assert.Empty(predictions[1]!["warnings"]!.AsArray());
        AssertSays("amplitude", predictions[3]);
        AssertSays("training set", predictions[4]);
        AssertSays("O1 O2", result["excluded"]![0]);
        AssertSays("too low", result["excluded"]![1]);
        AssertSays("not a diagnosis", result["notes"]);
    }

    /// <summary>The default network sees one electrode at a time, so only another model can show a mix-up.</summary>
    [Fact]
    public async Task Channels_are_matched_by_their_labels_and_not_by_their_order()
    {
        const double Tolerance = 1e-3;
        _lab.Cohort(Training);
        await _lab.Json(["run", "data/cohort", "--method", "covariance", .. Lab.Set("evaluate.folds=2")]);
        var sameChild = WriteInThreeFormats();
        EdfWriter.Write(_lab["mislabelled.edf"], NewChild with { Labels = [.. NewChild.Labels.Reverse()] });

        var predicted = await _lab.Json(["predict", "latest", .. sameChild, "mislabelled.edf"]);
        var probabilities = predicted.Probabilities();
        Assert.Equal(probabilities[0], probabilities[1], Tolerance);
        Assert.Equal(probabilities[0], probabilities[2], Tolerance);
        Assert.NotEqual(probabilities[0], probabilities[3], 10 * Tolerance);
    }

    private static void AssertSays(string words, JsonNode? json) =>
        Assert.Contains(words, json!.ToJsonString(), StringComparison.Ordinal);

    /// <summary>Writes the new child as MAT, as EDF, and as BrainVision with the channels in reverse order.</summary>
    private string[] WriteInThreeFormats()
    {
        var lastChannel = NewChild.Labels.Count - 1;
        var reversed = NewChild with
        {
            Labels = [.. NewChild.Labels.Reverse()],
            Fill = (channel, start, samples) => NewChild.Fill(lastChannel - channel, start, samples),
        };
        MatWriter.Write(_lab["a.mat"], NewChild);
        EdfWriter.Write(_lab["a.edf"], NewChild);
        BrainVisionWriter.Write(_lab["a.vhdr"], reversed);
        return ["a.mat", "a.edf", "a.vhdr"];
    }
}
