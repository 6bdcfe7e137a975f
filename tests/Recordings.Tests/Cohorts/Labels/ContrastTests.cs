using AdhdEeg.Recordings.Cohorts;
using static AdhdEeg.Recordings.Tests.Cohorts.MadeCohort;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class ContrastTests : IDisposable
{
    private const string Folders =
        "ADHD-combined/a.edf|ADHD-inattentive/b.edf|Healthy/c.edf|Healthy/d.edf|Dyslexia/e.edf";

    private static readonly CohortSettings Subtypes = new()
    {
        Adhd = ["ADHD-combined"],
        Control = ["ADHD-inattentive"],
    };

    private readonly MadeCohort _cohort = new();

    public void Dispose() => _cohort.Dispose();

    private static void AssertSubtypes(Cohort cohort)
    {
        Assert.Equal(("a+ b-", ""), (Subjects(cohort), LeftOut(cohort)));
        Assert.Equal(
            "The contrast is ADHD-combined against ADHD-inattentive. "
                + "3 recordings are outside it: Dyslexia (1), Healthy (2).",
            cohort.Contrast!.Describe()
        );
    }

    [Fact]
    public void Naming_both_folders_leaves_the_others_outside() => AssertSubtypes(_cohort.Scan(Folders, Subtypes));

    [Fact]
    public void Naming_both_classes_of_a_table_leaves_the_others_outside()
    {
        _cohort.Write("labels.csv", "id,group\na,ADHD-combined\nb,ADHD-inattentive\nc,Healthy\nd,Healthy\ne,Dyslexia");
        AssertSubtypes(_cohort.Scan("a.edf|b.edf|c.edf|d.edf|e.edf", Subtypes with { Labels = "labels.csv" }));
    }

    [Fact]
    public void Naming_both_classes_of_a_long_table_leaves_the_others_outside()
    {
        _cohort.Write(
            "all.csv",
            "id,group,Fz,Cz\na,ADHD-combined,1,2\nb,ADHD-inattentive,1,2\nc,Healthy,1,2\nd,Healthy,1,2\ne,Dyslexia,1,2"
        );
        AssertSubtypes(_cohort.Scan("", Subtypes));
    }

    [Fact]
    public void A_recording_with_no_class_is_still_a_fault() =>
        Assert.Equal("z.edf", LeftOut(_cohort.Scan(Folders + "|z.edf", Subtypes)));

    [Theory]
    [InlineData("ADHD/a.edf|Control/b.edf|Depression/control_5.edf|Depression/d.gdf", "Depression (2)")]
    [InlineData("adhd_1.edf|control_2.edf|dyslexia_3.edf", "dyslexia (1)")]
    public void A_third_class_is_outside_whatever_its_files_are_called(string files, string outside)
    {
        var cohort = _cohort.Scan(files, new CohortSettings { Adhd = ["ADHD"], Control = ["Control"] });
        Assert.Equal((2, ""), (cohort.Recordings.Count, LeftOut(cohort)));
        Assert.EndsWith($"outside it: {outside}.", cohort.Contrast!.Describe(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ADHD-combnied")]
    [InlineData("ADHD-combined_2")]
    public void An_outside_class_that_is_nearly_a_named_one_gets_a_warning(string name) =>
        Assert.Contains(
            "nearly 'ADHD-combined'",
            Assert.Single(_cohort.Scan($"{Folders}|{name}/z.edf", Subtypes).Warnings),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_named_class_may_come_in_parts() =>
        Assert.Equal(
            "a+ b+ c-",
            Subjects(
                _cohort.Scan(
                    "ADHD_part1/a.edf|ADHD_part2/b.edf|control/c.edf",
                    new CohortSettings { Adhd = ["ADHD"], Control = ["Control"] }
                )
            )
        );

    [Fact]
    public void A_mistyped_class_is_refused() =>
        Assert.Contains(
            "Did you mean ADHD-combined?",
            _cohort.Refusal(Folders, Subtypes with { Adhd = ["ADHD-combnied"] }),
            StringComparison.Ordinal
        );

    [Fact]
    public void Naming_one_class_against_its_usual_meaning_warns_of_the_pooling() =>
        Assert.Contains(
            "pools 'ADHD-inattentive'",
            Assert.Single(_cohort.Scan(Folders, Subtypes with { Adhd = [] }).Warnings),
            StringComparison.Ordinal
        );
}
