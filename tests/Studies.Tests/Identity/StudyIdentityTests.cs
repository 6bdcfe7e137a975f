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
    public void A_new_setting_counts_only_when_it_is_changed(string study, string counted) =>
        Assert.Equal(
            counted,
            StudyIdentity
                .WithoutNewDefaults(JsonNode.Parse(study)!.AsObject(), JsonNode.Parse(Defaults)!.AsObject())
                .ToJsonString()
        );

    [Theory]
    [InlineData("ensemble", "seed=1", "")]
    [InlineData("covariance", "evaluate.group_by=family", "")]
    [InlineData("covariance", "evaluate.permutations=9", "")]
    [InlineData("ensemble", "evaluate.group_by=family", "stack")]
    [InlineData(
        "covariance",
        "evaluate.group_by=family model.name=lda,stack evaluate.permutations=9",
        "permutations stack"
    )]
    public void Only_a_correction_that_bears_on_a_study_is_among_its_revisions(
        string method,
        string settings,
        string revisions
    ) =>
        Assert.Equal(
            revisions,
            string.Join(
                ' ',
                Revisions.Of(new StudyRequest { Method = method, Set = settings.Split(' ') }.Resolve()).Keys
            )
        );
}
