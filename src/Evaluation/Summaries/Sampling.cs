using System.Diagnostics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Studies.Identity;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>How a run's subjects were split, resampled and shuffled, in words.</summary>
public sealed class Sampling(RunPlan plan)
{
    /// <summary>Completes "It was scored by".</summary>
    public string Split => plan.Protocols.LeavesOneOut ? DescribeLeaveOneOut() : DescribeKFold();

    /// <summary>Completes "resampling".</summary>
    public string Resampled =>
        Kind switch
        {
            GroupingKind.Subjects => "the subjects",
            GroupingKind.Families => $"each {Column} as a whole",
            GroupingKind.Sites => $"the subjects within each {Column}",
            _ => throw new UnreachableException(),
        };

    /// <summary>Completes "diagnoses were shuffled".</summary>
    public string Shuffled =>
        ShuffledKind switch
        {
            GroupingKind.Subjects => "between subjects",
            GroupingKind.Families => $"between whole groups by {Column}",
            GroupingKind.Sites => $"within each {Column}",
            _ => throw new UnreachableException(),
        };

    /// <summary>What a reader of a grouped run must know, or null.</summary>
    public string? Note => Column is null ? null : $"It was scored by {Split}. {DescribeIntervals()}";

    /// <summary>Whether shuffling within sites changes nothing, since each site holds one class.</summary>
    public bool CannotShuffle
    {
        get
        {
            var subjects = plan.Participants.DatasetSubjects.Select(subject => plan.Participants.Subjects[subject]);
            var groups = subjects.GroupBy(subject => subject.Group, subject => subject.IsAdhd);
            return Kind == GroupingKind.Sites && groups.All(classes => classes.Distinct().Count() == 1);
        }
    }

    /// <summary>The column of the labels table that groups the subjects, if any does.</summary>
    private string? Column => plan.Run.Study.Evaluate.GroupBy;

    private GroupingKind Kind => plan.Protocols.Grouping.Kind;

    /// <summary>A stored run without this revision shuffled its subjects whatever their groups.</summary>
    private GroupingKind ShuffledKind =>
        plan.Run.Revisions.ContainsKey(Revisions.Permutations) ? Kind : GroupingKind.Subjects;

    private string DescribeLeaveOneOut()
    {
        var leftOut = Column is null ? "one subject out" : $"one {Column} out at a time ({plan.Protocols.Folds} folds)";
        return $"leaving {leftOut}, with balanced training classes";
    }

    private string DescribeKFold()
    {
        var repeated = plan.Protocols.Repeats > 1 ? $", repeated {plan.Protocols.Repeats} times" : "";
        var grouped = Column is null ? "" : $", keeping each {Column} on one side";
        return $"stratified {plan.Protocols.Folds}-fold cross-validation over subjects{repeated}{grouped}";
    }

    private string DescribeIntervals() =>
        Kind == GroupingKind.Sites
            ? $"With so few groups, intervals resample {Resampled}, and say nothing about any further {Column}."
            : $"Intervals resample {Resampled}.";
}
