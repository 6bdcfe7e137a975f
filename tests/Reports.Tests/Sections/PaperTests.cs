using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Sections;

/// <summary>The parts of a report that go into a clinical paper as they are.</summary>
public sealed class PaperTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void The_participants_are_summed_up_by_class_without_dates_names_or_record_numbers()
    {
        var run = new MadeRun().WithColumns(
            ("sex", "2|2|2|1|2|2|2|1|1|1"),
            ("age", "8|10|12||7|8|9|10|11|12"),
            ("born", "2015-01-01|2015-01-01|2015-01-01|2015-01-01||||||"),
            ("initials", "a|b|c|d|e|f|g|h|i|j"),
            ("dob", "20150101|20150101|20150102|20150102|20150103|20150103||||"),
            ("record", "9001|9001|9003|9004|9005|9006|9007|9008|9009|9010")
        );

        Assert.Equal(
            [
                "|ADHD|Control|All",
                "Subjects|4|6|10",
                "Age|10.0 (2.0), 8 to 12|9.5 (1.9), 7 to 12|9.7 (1.8), 7 to 12",
                "Age: (not given)|1 (25.0 %)|0 (0.0 %)|1 (10.0 %)",
                "Sex: 1|1 (25.0 %)|3 (50.0 %)|4 (40.0 %)",
                "Sex: 2|3 (75.0 %)|3 (50.0 %)|6 (60.0 %)",
                "Recorded time (s)|6.00 (0.00), 6 to 6|6.00 (0.00), 6 to 6|6.00 (0.00), 6 to 6",
            ],
            ParticipantsSection.Build(run.Input(_folder)).Table("The participants").Lines()
        );
    }

    [Fact]
    public void The_flow_accounts_for_every_recording_with_its_reasons_grouped()
    {
        Exclusion[] faults =
        [
            new("a", "it is truncated: x"),
            new("b", "it is too short: 2 s"),
            new("c", "it is damaged: y"),
        ];
        var run = new MadeRun
        {
            ChangeDataset = dataset =>
                dataset with
                {
                    Excluded = faults,
                    ExcludedOnPurpose = [new("d", "")],
                    NotChosen = 5,
                },
        };

        var flow = ParticipantsSection.Build(run.Input(_folder)).Figure("flow");

        Assert.Equal(
            [
                "found,19",
                "of another task or session,5",
                "left out on purpose,1",
                "could not be read,2",
                "had too little signal,1",
                "analysed,10",
            ],
            flow.CsvLines()
        );
        Assert.Contains("13 recordings eligible", new Drawing(flow).Texts);
    }

    [Fact]
    public void A_pattern_is_mapped_by_band_and_electrode()
    {
        // A band has ten features of F3 F4 P3 P4. The second band's fifth is F4 alone, and its seventh F4 with P4.
        var pattern = new float[50];
        pattern[10 + 4] = -0.5f;
        pattern[10 + 6] = 0.75f;
        var run = new MadeRun
        {
            ChangeFit = (unit, fit) => unit.Kind == UnitKind.Final ? fit with { Patterns = pattern } : fit,
        };

        List<Block> blocks = [.. LearningSection.Build(run.Input(_folder))];

        Assert.Equal(
            ["4-8 Hz,F4,-0.5"],
            blocks.Figure("patterns").CsvLines().Where(line => !line.EndsWith(",0", StringComparison.Ordinal))
        );
        Assert.Equal(0.75 / Math.Sqrt(3), blocks.Figure("pair-patterns").CsvValue("4-8 Hz,P4"), 1e-6);
        Assert.Equal(0, blocks.Figure("pair-patterns").CsvValue("4-8 Hz,F3"));
        Assert.Equal("covariance|4-8 Hz|eeg|F4-P4|0.75", blocks.Table("The features with the strongest").Lines()[1]);
    }

    [Fact]
    public void A_network_s_methods_give_its_task_layers_optimiser_and_validation()
    {
        var run = new MadeRun("emd-cnn", "train.batch_size=32").WithRecordings(
            (recording, _) => recording with { Task = "rest" }
        );

        var methods = MethodsParagraph.Write(run.Input(_folder));

        string[] parts =
        [
            "during the task “rest”",
            "The model (design1) was a network of three 3 × 3 convolutions of 32, 64 and 64 filters",
            "minimised by Adam, at a learning rate of 0.001, with minibatches of 32.",
            "about 15 % of the training subjects were held out for validation",
        ];
        Assert.All(parts, part => Assert.Contains(part, methods, StringComparison.Ordinal));
    }

    [Fact]
    public void The_checklist_has_every_item_and_claims_only_what_the_run_has()
    {
        List<string> Checklist(MadeRun run) => ChecklistSection.Build(run.Input(_folder)).Table("TRIPOD+AI").Lines();

        var bare = Checklist(new MadeRun());
        var withSex = Checklist(new MadeRun().WithColumns(("sex", "M|M|M|F|M|M|M|F|F|F")));

        Assert.StartsWith("27. Usability|", bare[^1], StringComparison.Ordinal);
        Assert.StartsWith("14. Fairness|–|", bare[14], StringComparison.Ordinal);
        Assert.StartsWith("14. Fairness|Scores by sex|", withSex[14], StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();
}
