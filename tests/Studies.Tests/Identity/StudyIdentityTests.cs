using System.Text.Json.Nodes;
using AdhdEeg.Studies.Identity;

namespace AdhdEeg.Studies.Tests.Identity;

public class StudyIdentityTests
{
    private const string Defaults = """{"seed":1,"train":{"epochs":10,"warmup":5},"clean":{"ica":false}}""";

    [Theory]
    [InlineData(Defaults, """{"seed":1,"train":{"epochs":10}}""")]
    [InlineData(
        """{"seed":1,"train":{"epochs":10,"warmup":6},"clean":{"ica":true}}""",
        """{"seed":1,"train":{"epochs":10,"warmup":6},"clean":{"ica":true}}"""
    )]
    public void A_new_setting_counts_only_when_it_is_changed(string study, string counted)
    {
        var tree = JsonNode.Parse(study)!.AsObject();
        var defaults = JsonNode.Parse(Defaults)!.AsObject();

        Assert.Equal(counted, StudyIdentity.WithoutNewDefaults(tree, defaults).ToJsonString());
    }

    [Theory]
    [InlineData("ensemble", "seed=1", "")]
    [InlineData("covariance", "evaluate.group_by=family", "")]
    [InlineData("covariance", "evaluate.permutations=9", "")]
    [InlineData("ensemble", "evaluate.group_by=family", "stack=2")]
    [InlineData(
        "covariance",
        "evaluate.group_by=family model.name=lda,stack evaluate.permutations=9",
        "permutations=2 stack=2"
    )]
    public void Only_a_correction_that_bears_on_a_study_is_among_its_revisions(
        string method,
        string settings,
        string revisions
    )
    {
        var bearing = Revisions.Of(Requests.Resolve(method, settings));

        Assert.Equal(revisions, string.Join(' ', bearing.Select(revision => $"{revision.Key}={revision.Value}")));
    }
}
