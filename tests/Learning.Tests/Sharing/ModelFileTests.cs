using System.IO.Hashing;
using System.Text;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Running;
using AdhdEeg.Learning.Sharing;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Tests.Sharing;

public sealed class ModelFileTests(ModelFileTests.Trained trained) : IClassFixture<ModelFileTests.Trained>, IDisposable
{
    private static readonly SyntheticOptions Cohort = new() { SubjectsPerClass = 5, Seconds = 20 };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_flipped_bit_anywhere_is_refused_by_name()
    {
        var whole = File.ReadAllBytes(Export());
        var random = new SeededRandom(1);
        var elsewhere = Enumerable.Range(0, 100).Select(_ => random.Next(whole.Length));
        foreach (var position in Enumerable.Range(0, 128).Concat(elsewhere).Append(whole.Length - 1))
        {
            var damaged = whole.ToArray();
            damaged[position] ^= (byte)(1 << random.Next(8));
            Assert.Contains("damaged", Refusal(damaged), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_file_that_is_cut_short_or_has_grown_is_refused()
    {
        var whole = File.ReadAllBytes(Export());
        byte[][] changed =
        [
            [],
            whole[..7],
            whole[..100],
            whole[..(whole.Length / 2)],
            whole[..^1],
            [.. whole, 0],
        ];
        Assert.All(changed, bytes => Assert.Contains("damaged", Refusal(bytes), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("\"formatVersion\":\"1\"", "\"formatVersion\":\"2\"", "it has format version 2, and this")]
    [InlineData("notch_quality", "notch_harmony", "a newer adhdeeg wrote it")]
    [InlineData("mainsHz", "otherHz", "a newer adhdeeg wrote it")]
    [InlineData("logistic", "boosting", "a newer adhdeeg wrote it")]
    public void A_whole_file_of_a_later_release_is_refused_as_newer(string known, string unknown, string cause)
    {
        var text = File.ReadAllText(Export(), Encoding.Latin1).Replace(known, unknown, StringComparison.Ordinal);

        var refusal = Refusal(Resealed(text));

        Assert.StartsWith(cause, refusal, StringComparison.Ordinal);
        Assert.EndsWith("Upgrade adhdeeg.", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void It_holds_the_verdict_and_no_subject_path_or_single_signature()
    {
        var path = Export();
        var card = new ModelFile(path).Card;
        var dataset = trained.Run.Plan.Run.Dataset;

        Assert.Equal(new RunSummary(trained.Run).Verdict.Text, card.TrackRecord.Verdict);
        Assert.Equal((5, 5, 40), (card.TrainingData.Adhd, card.TrainingData.Controls, card.TrainingData.Segments));
        Assert.Single(card.Familiarity!.Landmarks);

        var text = File.ReadAllText(path, Encoding.Latin1);
        var names = dataset.Recordings.SelectMany(each => new[] { each.Subject, each.Survey.Fingerprint });
        Assert.All([.. names, dataset.Cohort, "private"], name =>
            Assert.DoesNotContain(name, text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_anonymised_file_names_neither_its_run_nor_its_dataset()
    {
        var text = File.ReadAllText(Export(anonymise: true), Encoding.Latin1);

        Assert.DoesNotContain(trained.Run.Plan.Run.Dataset.Name, text, StringComparison.Ordinal);
    }

    [Fact]
    public void It_warns_of_a_training_file_and_of_noise_and_not_of_a_new_child()
    {
        var predictor = new Predictor(new ModelFile(Export()));
        string Warnings(string path) =>
            string.Join('\n', predictor.Predict(new RecordingSource(path), CancellationToken.None).Warnings);

        var child = SyntheticCohort.Subject(Cohort, 99, adhd: false);
        var random = new SeededRandom(1);
        void FillWithNoise(Span<double> samples)
        {
            foreach (ref var sample in samples)
                sample = random.NextGaussian(0, 20);
        }

        EdfWriter.Write(_folder["child.edf"], child);
        EdfWriter.Write(_folder["noise.edf"], child with { Fill = (_, _, samples) => FillWithNoise(samples) });

        Assert.Equal("", Warnings(_folder["child.edf"]));
        Assert.Contains("far from the training data", Warnings(_folder["noise.edf"]), StringComparison.Ordinal);
        Assert.Contains(
            "training set",
            Warnings(trained.Run.Plan.Run.Dataset.Recordings[0].Path),
            StringComparison.Ordinal
        );
    }

    /// <summary>Gives changed text a true checksum, by the rule in the docs.</summary>
    private static byte[] Resealed(string text)
    {
        const string Key = "\"adhdeeg.checksum\":\"";
        var start = text.IndexOf(Key, StringComparison.Ordinal) + Key.Length;
        var bytes = Encoding.Latin1.GetBytes(text);
        bytes.AsSpan(start, 32).Fill((byte)'0');
        Encoding.Latin1.GetBytes(Convert.ToHexStringLower(XxHash128.Hash(bytes))).CopyTo(bytes, start);
        return bytes;
    }

    private string Export(bool anonymise = false)
    {
        var model = new RunModel(trained.Run);
        using var weights = model.OpenWeights();
        var card = model.ToCard(new RunSummary(trained.Run), anonymise, CancellationToken.None);
        ModelFile.Write(_folder["model.adhdeeg"], card, weights);
        return _folder["model.adhdeeg"];
    }

    private string Refusal(byte[] bytes)
    {
        var path = _folder["changed.adhdeeg"];
        File.WriteAllBytes(path, bytes);
        var refusal = Assert.Throws<InputException>(() => new ModelFile(path));
        Assert.StartsWith($"{path}: ", refusal.Message, StringComparison.Ordinal);
        return refusal.Cause;
    }

    public sealed class Trained : IDisposable
    {
        private readonly Bench _bench = new(Cohort);

        public Trained()
        {
            var dataset = _bench.Build(Bench.StudyOf("covariance", "evaluate.folds=2"));
            var cohort = dataset.Study.Cohort with { Labels = "private.csv", Exclude = ["private-child"] };
            Run = _bench.Train(dataset with { Name = "north-clinic", Study = dataset.Study with { Cohort = cohort } });
        }

        public RunResults Run { get; }

        public void Dispose() => _bench.Dispose();
    }
}
