using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;

namespace AdhdEeg.Cli.Tests.Pinned;

/// <summary>
/// The id, the scores, a prediction and the report's Methods of a very short run of every model. Each is also exported
/// as a model file.
/// </summary>
[Collection("pinned")]
public sealed partial class PinnedRunTests : IDisposable
{
    private const double ClassifierTolerance = 1e-5;

    /// <summary>
    /// libtorch rounds differently on each kind of processor, and every step of training adds to that.
    /// Its instruction sets are up to 4e-4 apart after the few steps here.
    /// </summary>
    private const double NetworkTolerance = 2e-3;

    private const string Short = "evaluate.folds=2 evaluate.repeats=1 evaluate.baselines=false evaluate.bootstrap=100";
    private const string FewPoints =
        "prepare.segment_seconds=1 prepare.same_seconds=2 model.tsne.sample=200 model.tsne.iterations=50";

    private readonly Lab _lab = new() { Programs = WarmPool.Avx2 };

    public void Dispose() => _lab.Dispose();

    [Theory]
    [InlineData("covariance", "covariance", "evaluate.baselines=true evaluate.repeats=2 evaluate.permutations=2")]
    [InlineData("ensemble", "ensemble", "prepare.electrodes=F3,F4,O1,O2")]
    [InlineData("itd-connectivity", "itd-connectivity", "evaluate.protocols=published evaluate.published.folds=2")]
    [InlineData("tree", "covariance", "model.name=tree model.input=band-power")]
    [InlineData("naive-bayes", "covariance", "model.name=naive-bayes model.input=band-power model.channels=F3")]
    [InlineData("svm", "covariance", "model.name=svm model.kernel=linear model.selection=nca")]
    [InlineData("knn", "covariance", "model.name=knn model.neighbours=3 model.input=lagged-covariance")]
    [InlineData("random-forest", "covariance", "model.name=random-forest model.input=channel-features")]
    [InlineData("lda", "covariance", "model.name=lda model.channels=C3 evaluate.split=leave-one-out")]
    [InlineData("nested", "covariance", "model.name=logistic,svm evaluate.nested=true evaluate.inner_folds=2")]
    public async Task A_classifier_gives_its_scores_and_methods(string name, string method, string settings)
    {
        WriteRecordings(PinnedCohorts.Clean);
        await AssertClassifierRun(name, method, settings, "new.edf");
    }

    [Theory]
    [InlineData("cleaned", PinnedCohorts.AllCleaning + " prepare.reference=linked-mastoids")]
    [InlineData(
        "unfiltered",
        "prepare.rate=native prepare.mains=off prepare.band_pass=false prepare.reference=average "
            + "prepare.normalise=recording prepare.random_segments=2"
    )]
    public async Task Preparation_is_described_and_repeated_for_a_prediction(string name, string settings)
    {
        PinnedCohorts.WriteMessy(_lab["cohort"], subjectsPerClass: 2);
        await AssertClassifierRun(name, "covariance", settings, "cohort/ADHD/s1.vhdr");
    }

    [Theory]
    [InlineData("emd-cnn", 2, "train.examples_per_subject=2")]
    [InlineData(
        "design2",
        4,
        "model.name=design2 model.components=imf1+imf2 train.patience=1 train.class_weights=true "
            + "train.augment=time-mask+frequency-mask+shift+noise"
    )]
    [InlineData("cnn3d", 2, "model.name=cnn3d")]
    [InlineData("all-electrodes", 2, "model.name=all-electrodes")]
    [InlineData("all-modes", 2, "model.name=all-modes model.components=all")]
    [InlineData("resnet50", 2, "model.name=resnet50 model.from_scratch=true train.epochs=1 train.learning_rate=1e-6")]
    public async Task An_image_network_gives_its_scores_and_methods(string name, int subjectsPerClass, string settings)
    {
        var fewImages = PinnedCohorts.Clean with
        {
            SubjectsPerClass = subjectsPerClass,
            Seconds = 5,
            Electrodes = ["F3", "O1", "O2"],
        };
        WriteRecordings(fewImages);
        await AssertNetworkRun(name, "emd-cnn", $"train.examples_per_subject=1 train.batch_size=2 {settings}");
    }

    [Theory]
    [InlineData(
        "mvmd-bilstm",
        "mvmd-bilstm",
        "prepare.electrodes=O1,O2 prepare.random_segments=2 prepare.segment_seconds=5"
    )]
    [InlineData("tsne-cnn", "tsne-cnn", FewPoints)]
    [InlineData("eegnet", "eegnet", "train.batch_size=2")]
    [InlineData("shallow-convnet", "shallow-convnet", "train.batch_size=2")]
    [InlineData(
        "causal1",
        "tsne-cnn",
        FewPoints + " model.name=causal1 evaluate.protocols=published evaluate.published.folds=2"
    )]
    [InlineData("feature-maps", "feature-maps", "model.features=mobility model.kernel=linear prepare.max_segments=1")]
    public async Task Another_method_with_a_network_gives_its_scores_and_methods(
        string name,
        string method,
        string settings
    )
    {
        WriteRecordings(PinnedCohorts.Clean);
        await AssertNetworkRun(name, method, settings);
    }

    /// <summary>Writes the cohort, and one recording more to predict.</summary>
    private void WriteRecordings(SyntheticOptions options)
    {
        _lab.Cohort(options, "cohort");
        EdfWriter.Write(_lab["new.edf"], SyntheticCohort.Subject(options, 99, adhd: true));
    }

    /// <summary>Metrics are left out: a probability near 0.5, or near another, could fall either way.</summary>
    private async Task AssertNetworkRun(string name, string method, string settings)
    {
        var run = await Run(method, $"train.threads=1 train.epochs=2 {settings}");
        var pin = new Pin($"runs/{name}", NetworkTolerance);
        await AddRun(pin, run, "new.edf");
        pin.AssertUnchanged();
    }

    private async Task<JsonNode> Run(string method, string settings) =>
        (await _lab.Run(["run", "cohort", "--json", "--method", method, .. Lab.Set($"{Short} {settings}")])).Json;

    private async Task AssertClassifierRun(string name, string method, string settings, string fileToPredict)
    {
        var run = await Run(method, settings);
        var pin = new Pin($"runs/{name}", ClassifierTolerance);
        await AddRun(pin, run, fileToPredict);
        pin.Add("\n# Metrics");
        foreach (var result in run["results"]!.AsArray())
            pin.AddApproximate(result!.ToJsonString());
        pin.AssertUnchanged();
    }

    private async Task AddRun(Pin pin, JsonNode run, string fileToPredict)
    {
        var id = (string)run["run"]!;
        var hasFeatureMaps = id.Contains(FeatureMaps.Extractor, StringComparison.Ordinal);
        pin.Add(hasFeatureMaps ? "run (id)" : $"run {id}");

        pin.Add("\n# The mean probability of each tested recording, and the loss of each epoch");
        foreach (var file in _lab.Files("runs", "result*.json"))
            AddUnit(pin, Path.GetFileName(Path.GetDirectoryName(file))!, JsonNode.Parse(File.ReadAllText(file))!);
        var predicted = (await _lab.Run(["predict", id, fileToPredict, "--json"])).Json;
        pin.AddApproximate($"predict {fileToPredict}", [(double)predicted["predictions"]![0]!["probability"]!]);
        await AssertModelFileAgrees(id, fileToPredict, predicted);

        pin.Add("\n# Methods");
        var methods = MethodsText(File.ReadAllText((string)run["report"]!));
        if (hasFeatureMaps)
            methods = methods.Replace((string)run["digest"]!, "(digest)", StringComparison.Ordinal);
        pin.Add(methods);
    }

    /// <summary>The exported model, alone in another folder, must give the run's probability to the last bit.</summary>
    private async Task AssertModelFileAgrees(string id, string fileToPredict, JsonNode byRun)
    {
        using var elsewhere = new Lab { Programs = _lab.Programs };
        var exported = await _lab.Json("export", id);
        File.Move((string)exported["model"]!, elsewhere["moved.adhdeeg"]);

        var byFile = await elsewhere.Json("predict", "moved.adhdeeg", _lab[fileToPredict]);

        Assert.Equal(byRun.Probabilities(), byFile.Probabilities());
        Assert.Equal(byRun["model"]!.ToJsonString(), byFile["model"]!.ToJsonString());
        Assert.Equal([elsewhere["moved.adhdeeg"]], Directory.GetFileSystemEntries(elsewhere.Path));
    }

    private static void AddUnit(Pin pin, string unit, JsonNode result)
    {
        if (result["test"] is JsonObject test)
            AddScores(pin, unit, test);
        foreach (var repeat in result["repeats"] as JsonArray ?? [])
            AddScores(pin, unit, repeat!);
        if (result["auc"] is { } auc)
            pin.AddApproximate($"{unit} auc", [(double)auc]);
        if (result["details"]?["curve"] is JsonArray { Count: > 0 } curve)
            pin.AddApproximate($"{unit} loss", curve.Select(epoch => (double)epoch!["loss"]!));
    }

    private static void AddScores(Pin pin, string unit, JsonNode scores)
    {
        var recordings = scores["recordings"]!.AsArray().Select(index => (int)index!);
        var examples = recordings.Zip(scores["probabilities"].Doubles());
        var byRecording = examples.ToLookup(example => example.First, example => example.Second);
        if (byRecording.Count == 0)
            return;

        var tested = string.Join(',', byRecording.Select(group => group.Key));
        pin.AddApproximate($"{unit} on {tested}", byRecording.Select(group => group.Average()));
    }

    /// <summary>The section's text with a sentence a line, without what names a version or a system.</summary>
    private static string MethodsText(string report)
    {
        var section = report.Split("<h2>Methods</h2>")[1].Split("</section>")[0];
        var blocks = TextBlock().Matches(section).Select(match => WebUtility.HtmlDecode(match.Groups["text"].Value));
        var text = string.Join("\n\n", blocks).TrimEnd();
        text = ProgramVersion().Replace(text, "AdhdEeg (version)");
        text = Runtime().Replace(text, "(runtime)");
        return SentenceGap().Replace(text, "\n");
    }

    [GeneratedRegex(@"<(p|summary|pre)\b[^>]*>(?<text>[^<]*)<")]
    private static partial Regex TextBlock();

    [GeneratedRegex(@"AdhdEeg \d+\.\d+\.\d+")]
    private static partial Regex ProgramVersion();

    [GeneratedRegex(@"\.NET \S+, [\w.]+-\w+")]
    private static partial Regex Runtime();

    /// <summary>An initial is not the end of a sentence.</summary>
    [GeneratedRegex(@"(?<=(?<!\b[A-Z])\.) (?=[A-Z])")]
    private static partial Regex SentenceGap();
}
