using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Subgroups;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Reports;

/// <summary>A finished run, as the sections of its report and its export read it.</summary>
/// <remarks>
/// A run has one cell for each combination of settings in its sweep, and just one where nothing is swept.
/// The report describes the best cell, which is the one that the final model was fitted with.
/// </remarks>
internal sealed class ReportInput
{
    public ReportInput(RunResults results, bool anonymise)
    {
        Columns = [.. ShownColumns.Of(results.Plan, anonymise)];
        Summary = new RunSummary(anonymise ? WithSafeBatchNames(results) : results);
        Names = new Naming(anonymise, results.Plan.Participants);
        FirstRepeatFolds = results.Folds(Summary.Best.Index, repeat: 0);
    }

    /// <summary>The run's scores, baselines and audit.</summary>
    public RunSummary Summary { get; }

    /// <summary>Every name of a subject, file or dataset goes through this, so that it can be anonymised.</summary>
    public Naming Names { get; }

    /// <summary>The name of the quality page's file, where one lies beside the report.</summary>
    public string? QualityPage { get; init; }

    /// <summary>The best cell's folds in the first repeat of the cross-validation.</summary>
    public IReadOnlyList<FoldResult> FirstRepeatFolds { get; }

    /// <summary>The columns of the labels table whose cells may be shown.</summary>
    public IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>The run's subgroups, without any whose names an anonymised report must not show.</summary>
    public IReadOnlyList<SubgroupScore> Subgroups => [.. Summary.Subgroups.Where(each => MayShow(each.Column))];

    /// <summary>What each unit of the run stored.</summary>
    public RunResults Results => Summary.Stored;

    public RunPlan Plan => Results.Plan;

    public Run Run => Summary.Run;

    public Dataset Dataset => Run.Dataset;

    /// <summary>The study of the best cell.</summary>
    public Study Study => Summary.Best.Study;

    public StoreFolder Store => Results.Folder.Store;

    public Participants Participants => Plan.Participants;

    public IReadOnlyList<string> Electrodes => Dataset.Preparation.Electrodes;

    /// <summary>What the cohort calls its two classes.</summary>
    public ClassLabels Labels => Dataset.Classes;

    /// <summary>Whether every recording states its unit. If not, amplitudes are in the files' own units.</summary>
    public bool IsInMicrovolts =>
        Dataset
            .Recordings.SelectMany(recording => Suitability.Scalp(recording.Survey))
            .All(survey => survey.Channel.InMicrovolts);

    /// <summary>The amplitude's unit as a symbol, for use in others such as µV²/Hz.</summary>
    public string UnitSymbol => IsInMicrovolts ? "µV" : "unit";

    /// <summary>A published protocol is shown at the level that it splits by: subjects or examples.</summary>
    public string PublishedLevel => Study.Evaluate.Published.Split == "subject-folds" ? Score.Subjects : Score.Examples;

    public bool MayShow(string column) => !Names.IsAnonymous || Columns.Any(shown => shown.Name == column);

    public string ClassName(bool isAdhd) => Labels.Of(Classes.From(isAdhd));

    public string SubjectName(LabelledScore score) => Names.Subject(Participants.Subjects[score.Subject].Name);

    private static RunResults WithSafeBatchNames(RunResults results)
    {
        if (results.Audit is not { Batches.Column: not null } audit)
            return results;
        var batches = ShownColumns.Batches(results.Plan, audit.Batches, anonymise: true);
        return new RunResults(results.Folder, new RunPlan(results.Plan.Run, batches), audit with { Batches = batches });
    }
}
