using AdhdEeg.Reports.Document;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Sections;

/// <summary>
/// The 27 items of the TRIPOD+AI guideline, with what this report supplies and what a paper must add.
/// </summary>
internal static class ChecklistSection
{
    private const string Nothing = Wording.Missing;

    public static IEnumerable<Block> Build(ReportInput input)
    {
        Item[] items = [.. Opening(), .. Methods(input), .. Results(input), .. Discussion()];
        yield return new Paragraph(
            "The items of TRIPOD+AI (Collins et al., BMJ 385, e078378, 2024), in short. "
                + "A journal will want the guideline's own form, whose items have several parts."
        );
        yield return new Table(
            "TRIPOD+AI",
            ["Item", "This report supplies", "The author must add"],
            [.. items.Select((item, index) => new[] { $"{index + 1}. {item.Topic}", item.Supplied, item.ToAdd })]
        );
    }

    private static Item[] Opening() =>
        [
            new("Title", Nothing, "That a model was developed, for whom, and what it predicts"),
            new("Abstract", "The main scores and the verdict, under Result", "The abstract"),
            new("Background", Nothing, "The medical need, the intended users, and known inequalities"),
            new("Objectives", Nothing, "The study's aims"),
        ];

    private static Item[] Methods(ReportInput input)
    {
        var hasTestCohort = input.Run.TestDataset is not null;
        var isOutside = input.Run.Outside is not null;
        return
        [
            new("Data", "The dataset's digest and size", "The data's source, and the dates of recruitment"),
            new("Participants", "The numbers by class", "The setting, eligibility, and any medication"),
            new(
                "Data preparation",
                "Each step under Methods, and the quality checks",
                "Anything done to the files before"
            ),
            new("Outcome", "The two classes", "How, when and by whom diagnoses were made, and whether blind"),
            isOutside
                ? new("Predictors", "The electrodes", "What the model read, the equipment and the task's details")
                : new(
                    "Predictors",
                    "The electrodes and what was computed from them",
                    "The equipment, the reference and the task's details"
                ),
            new("Sample size", "The numbers analysed, and intervals", "Why that number is enough"),
            new("Missing data", "What was left out or interpolated, and blank cells", "Why data is missing"),
            isOutside
                ? new(
                    "Analytical methods",
                    "The splits and the test for batches",
                    "The model, its training and tuning, and every other that was tried"
                )
                : new(
                    "Analytical methods",
                    "The model, its settings, the splits and the test for batches",
                    "Why this model, and every other that was tried"
                ),
            new(
                "Class imbalance",
                "The larger class's rate, and any weighting under Methods",
                "Any recalibration for the prevalence in practice"
            ),
            Fairness(input),
            new("Model output", "A probability, with a threshold of 0.5", "Why that threshold suits the intended use"),
            hasTestCohort
                ? new(
                    "Training against evaluation",
                    "The test cohort's size and flow",
                    "How the two cohorts' settings and criteria differ"
                )
                : new("Training against evaluation", "Both use one cohort", "That no separate cohort was tested"),
            new("Ethical approval", Nothing, "The committee, and consent"),
            new(
                "Open science",
                "The software's version, and a study file",
                "Funding, conflicts, protocol, registration, and access to data"
            ),
            new("Patient and public involvement", Nothing, "Any involvement, or that there was none"),
        ];
    }

    private static Item Fairness(ReportInput input)
    {
        var columns = input.Subgroups.Select(subgroup => subgroup.Column).Distinct().ToList();
        return columns.Count > 0
            ? new("Fairness", $"Scores by {Prose.List(columns)}", "What was done about any difference")
            : new(
                "Fairness",
                Nothing,
                "Scores by sex and age: add them to the labels table, or set evaluate.subgroups"
            );
    }

    private static Item[] Results(ReportInput input)
    {
        var describesSubjects = ShownColumns.Descriptive(input.Plan).Any();
        var acrossBatches = input.Plan.BatchFolds.Usable.Count > 0 ? ", and scores across batches" : "";
        return
        [
            describesSubjects
                ? new(
                    "Participants",
                    "The flow diagram, and the table of participants",
                    "Those who were screened and never recorded"
                )
                : new(
                    "Participants",
                    "The flow diagram",
                    "Age and sex, and those who were screened and never recorded"
                ),
            new("Model development", "The subjects of each fold, in the export's folds.csv", Nothing),
            input.Run.Outside is null
                ? new("Model specification", "The model file and the study, in the export", "Where others can get them")
                : new("Model specification", Nothing, "The model itself, and where others can get it"),
            new(
                "Model performance",
                $"Metrics with intervals, and calibration{acrossBatches}",
                "Any measure of benefit to patients"
            ),
            new("Model updating", Nothing, "Any later refitting"),
        ];
    }

    private static Item[] Discussion() =>
        [
            new("Interpretation", "The verdict and the baselines", "How the result stands with other studies"),
            new("Limitations", "The audit, and the warnings under Result", "Limits of the sample and the design"),
            new(
                "Usability",
                "That this is no diagnostic device",
                "Who would use it, how poor recordings would be handled, and next steps"
            ),
        ];

    private sealed record Item(string Topic, string Supplied, string ToAdd);
}
