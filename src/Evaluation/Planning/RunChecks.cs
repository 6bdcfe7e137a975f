using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Planning;

/// <summary>What a run's study and data must satisfy before any of it is trained.</summary>
internal sealed class RunChecks(RunPlan plan)
{
    private const int FewestOfEachClass = 2;

    private Dataset Dataset => plan.Run.Dataset;

    private Participants Participants => plan.Participants;

    private Protocols Protocols => plan.Protocols;

    private EvaluateSettings Settings => plan.Run.Study.Evaluate;

    /// <summary>Such as "12 subjects" or "3 groups by site".</summary>
    private string GroupsInWords =>
        Settings.GroupBy is null
            ? $"{Protocols.GroupCount} subjects"
            : $"{Protocols.GroupCount} groups by {Settings.GroupBy}";

    /// <summary>Refuses a run whose figures could not be had, or could not be trusted.</summary>
    /// <exception cref="InputException">The data cannot be trained on.</exception>
    /// <exception cref="StudyException">The study does not suit the data.</exception>
    public void Check()
    {
        RequireBothClasses();
        RefuseCopiesAcrossSubjects();
        NamedColumns.Check(Settings, Dataset.Recordings.Select(recording => recording.Columns));
        RequireGroupsFor("evaluate.folds", Protocols.Folds);
        if (plan.HasPublished && Protocols.PublishesSubjectFolds)
            RequireGroupsFor("evaluate.published.folds", Protocols.PublishedFolds);
        RequireUsableSplits();
        foreach (var cell in plan.Cells)
            RequireElectrodes(cell.Study);
    }

    private void RequireBothClasses()
    {
        var adhd = Participants.DatasetSubjects.Count(subject => Participants.Subjects[subject].IsAdhd);
        var controls = Participants.DatasetSubjects.Count - adhd;
        var sizes = Dataset.Classes.Sizes(adhd, controls);
        if (adhd == 0 || controls == 0)
        {
            throw new InputException(
                Dataset.Name,
                $"it has only one class: {sizes}. Training needs both; check the cohort's folders or labels."
            );
        }

        if (Math.Min(adhd, controls) < FewestOfEachClass)
        {
            throw new InputException(
                Dataset.Name,
                $"it has {sizes}. Scoring unseen subjects needs two or more of each."
            );
        }
    }

    private void RefuseCopiesAcrossSubjects()
    {
        var recordings = Participants.Recordings;
        foreach (var copies in Copies.Find([.. recordings.Select(recording => recording.Survey)]))
        {
            var onePerSubject = copies.DistinctBy(Participants.SubjectOf).ToList();
            if (onePerSubject.Count == 1)
                continue;
            throw new InputException(
                recordings[onePerSubject[0]].Path,
                $"it is a copy of {recordings[onePerSubject[1]].Path}, under another subject, "
                    + "so it would be on both sides of a split. Remove one, and build again."
            );
        }
    }

    private void RequireGroupsFor(string setting, int folds)
    {
        if (folds <= Protocols.GroupCount)
            return;
        throw new StudyException($"{setting} = {folds}, and the dataset has only {GroupsInWords}. Use fewer folds.");
    }

    private void RequireUsableSplits()
    {
        if (AllSplits().All(split => Protocols.HasBothClasses(split.Training) && split.Test.Count > 0))
            return;
        throw new StudyException(
            $"With {GroupsInWords}, a fold would train on one class or test on nobody. "
                + "Add subjects, or change evaluate.folds or evaluate.group_by."
        );
    }

    private IEnumerable<SubjectSplit> AllSplits()
    {
        var innerFolds = Settings.Nested ? Settings.InnerFolds : 0;
        for (var repeat = 0; repeat < Protocols.Repeats; repeat++)
        {
            for (var fold = 0; fold < Protocols.Folds; fold++)
            {
                yield return Protocols.Split(repeat, fold, validationShare: 0);
                for (var inner = 0; inner < innerFolds; inner++)
                    yield return Protocols.Split(repeat, fold, validationShare: 0, inner);
            }
        }
    }

    /// <summary>Choosing the model's electrodes and pairs throws for any that the dataset lacks.</summary>
    private void RequireElectrodes(Study study)
    {
        var electrodes = Dataset.Preparation.Electrodes;
        ModelInputs.Electrodes(study.Model, electrodes);
        if (ModelInputs.ReadsPairs(study))
            ElectrodePairs.Chosen(study.Model, electrodes);
    }
}
