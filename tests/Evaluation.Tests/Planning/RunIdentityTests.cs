using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Tests.Planning;

public class RunIdentityTests
{
    /// <summary>The expected ids are those that format 1 gave.</summary>
    [Theory]
    [InlineData("emd-cnn", "quick=true", "made-emd-cnn-d760b4cc33")]
    [InlineData("thesis", "seed=2", "made-thesis-0d89ffa0e4")]
    [InlineData("covariance", "cohort.labels=tanılar <1>.csv", "made-covariance-27afca1075")]
    [InlineData("covariance", "evaluate.group_by=family", "made-covariance-63b7b02da7")]
    [InlineData("ensemble", "model.selection=nca", "made-ensemble-920d8b43af")]
    [InlineData("itd-connectivity-study", "seed=1", "made-itd-connectivity-study-32a9b189f9")]
    [InlineData("feature-maps", "seed=1", "made-feature-maps-47db9c2df7")]
    [InlineData("mvmd-bilstm", "seed=1", "made-mvmd-bilstm-675c262408")]
    [InlineData("tsne-cnn", "seed=1", "made-tsne-cnn-b31f8a2bfc")]
    [InlineData("tsne-cnn", "evaluate.published.embedding=by-class", "made-tsne-cnn-4f6a432b26")]
    public void A_released_study_keeps_its_id(string method, string setting, string id) =>
        Assert.Equal(id, RunOf(method, setting).Id);

    [Theory]
    [InlineData("model.weights=PATH")]
    [InlineData("model.weights=[PATH,other]")]
    public void Other_bytes_in_the_file_of_weights_make_another_run_and_stop_the_first(string template)
    {
        using var folder = new TempFolder();
        var setting = template.Replace("PATH", folder["weights"], StringComparison.Ordinal);

        var first = RunWithWeights("first");
        Assert.Equal(first.Id, RunWithWeights("first").Id);
        RunIdentity.RequireSameInputs(first);

        Assert.NotEqual(first.Id, RunWithWeights("other").Id);
        Assert.Throws<InputException>(() => RunIdentity.RequireSameInputs(first));

        File.Delete(folder["weights"]);
        Assert.Throws<InputException>(() => RunIdentity.RequireSameInputs(first));

        Run RunWithWeights(string bytes)
        {
            File.WriteAllText(folder["weights"], bytes);
            return RunOf("emd-cnn", "model.name=resnet50", setting);
        }
    }

    [Fact]
    public void A_corrected_learner_makes_another_run_and_does_not_resume_the_old()
    {
        const string IdWithoutTheCorrection = "made-ensemble-cc771efd64";
        var run = RunOf("ensemble", "evaluate.group_by=family");
        var uncorrected = run with { Revisions = new Dictionary<string, int>() };

        Assert.NotEqual(IdWithoutTheCorrection, run.Id);
        RunIdentity.RequireSameRevisions(run);
        Assert.Throws<InputException>(() => RunIdentity.RequireSameRevisions(uncorrected));
    }

    private static Run RunOf(string method, params string[] settings)
    {
        var study = new StudyRequest { Method = method, Set = settings }.Resolve();
        return RunPlan.Define(study, MadeDatasets.Of(4, 4), testCohort: null, program: "", now: default);
    }

    [Fact]
    public void Acquisition_times_change_the_id_only_where_they_change_the_order()
    {
        static string IdWith(Func<int, int?> rankOf)
        {
            var dataset = MadeDatasets.Of(3, 3);
            var ranked = dataset.Recordings.Select((recording, at) => recording with { AcquisitionRank = rankOf(at) });
            return RunPlan.Define(dataset.Study, dataset with { Recordings = [.. ranked] }, null, "", default).Id;
        }

        Assert.Equal(IdWith(_ => null), IdWith(at => at));
        Assert.NotEqual(IdWith(_ => null), IdWith(at => 100 - at));
    }
}
