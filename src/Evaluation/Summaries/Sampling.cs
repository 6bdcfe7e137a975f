using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Studies.Identity;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>How a run's subjects were split, resampled and shuffled, in words.</summary>
public sealed class Sampling(RunPlan plan)
{
    private string? Column => plan.Run.Study.Evaluate.GroupBy;

    private GroupingKind Kind => plan.Protocols.Grouping.Kind;

    /// <summary>Completes "It was scored by".</summary>
    public string Split =>
        (plan.Protocols.LeavesOneOut, Column) switch
        {
            (true, null) => "leaving one subject out, with balanced training classes",
            (true, _) =>
                $"leaving one {Column} out at a time ({plan.Protocols.Folds} folds), with balanced training classes",
            (false, null) => KFold,
            (false, _) => $"{KFold}, keeping each {Column} on one side",
        };

    /// <summary>Completes "resampling".</summary>
    public string Resampled =>
        Kind switch
        {
            GroupingKind.Families => $"each {Column} as a whole",
            GroupingKind.Sites => $"the subjects within each {Column}",
            _ => "the subjects",
        };

    /// <summary>Completes "diagnoses were shuffled". Before the correction, a run shuffled subjects whatever their groups.</summary>
    public string Shuffled =>
        (plan.Run.Revisions.ContainsKey(Revisions.Permutations) ? Kind : GroupingKind.Subjects) switch
        {
            GroupingKind.Families => $"between whole groups by {Column}",
            GroupingKind.Sites => $"within each {Column}",
            _ => "between subjects",
        };

    /// <summary>What a reader of a grouped run must know, or null.</summary>
    public string? Note =>
        Column is null
            ? null
            : $"It was scored by {Split}. "
                + Kind switch
                {
                    GroupingKind.Sites =>
                        $"With so few groups, intervals resample {Resampled}, and say nothing about any further {Column}.",
                    _ => $"Intervals resample {Resampled}.",
                };

    /// <summary>Whether shuffling within sites changes nothing, since each site holds one class.</summary>
    public bool CannotShuffle =>
        Kind == GroupingKind.Sites
        && plan.Participants.DatasetSubjects.Select(subject => plan.Participants.Subjects[subject])
            .GroupBy(subject => subject.Group)
            .All(site => site.DistinctBy(subject => subject.IsAdhd).Count() == 1);

    private string KFold
    {
        get
        {
            var repeated = plan.Protocols.Repeats > 1 ? $", repeated {plan.Protocols.Repeats} times" : "";
            return $"stratified {plan.Protocols.Folds}-fold cross-validation over subjects{repeated}";
        }
    }
}
