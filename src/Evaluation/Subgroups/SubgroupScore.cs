using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Subgroups;

/// <summary>The subject-wise predictions, scored on one subgroup alone. Its properties are keys of the JSON.</summary>
/// <param name="Column">The column of the labels table.</param>
/// <param name="Name">Its value or band.</param>
public sealed record SubgroupScore(string Column, string Name, int Adhd, int Controls, Score Score)
{
    private static readonly string[] UsualColumns = ["sex", "gender", "site", "age"];

    /// <param name="subjectWise">Each repeat's subject-wise test examples.</param>
    internal static List<SubgroupScore> All(RunPlan plan, RunScorer scorer, IReadOnlyList<LabelledScore[]> subjectWise)
    {
        var repeats = subjectWise.Select(LabelledScore.BySubject).ToList();

        SubgroupScore ScoreSubgroup(TableColumn column, Subgroup subgroup)
        {
            var members = repeats.ConvertAll(repeat =>
                Array.FindAll(repeat, score => subgroup.Subjects.Contains(score.Subject))
            );
            var adhd = members[0].Count(member => member.IsAdhd);
            var score = scorer.ScoreSubjects(Protocols.SubjectWise, members);
            return new SubgroupScore(column.Name, subgroup.Name, adhd, score.N - adhd, score);
        }

        var scores = new List<SubgroupScore>();
        foreach (var (column, edges) in ColumnsOf(plan))
            scores.AddRange(Bands.Of(column, edges).Select(subgroup => ScoreSubgroup(column, subgroup)));
        return scores;
    }

    /// <summary>
    /// Those that the study names or else the usual ones, after a column of sites that are left out.
    /// </summary>
    private static IEnumerable<(TableColumn Column, IReadOnlyList<double> Edges)> ColumnsOf(RunPlan plan)
    {
        var settings = plan.Run.Study.Evaluate;
        var requests = settings.Subgroups.Select(SubgroupRequest.Parse).ToList();
        var groups = settings.GroupBy is { } name ? plan.Participants.Column(name) : null;
        if (groups is not null && AreSites(groups, plan) && CanBeShown(groups))
        {
            yield return (groups.AsCategories(), []);
            requests.RemoveAll(request => request.Column == groups.Name);
        }

        foreach (var request in requests)
        {
            if (plan.Participants.Column(request.Column) is { } named)
                yield return (named, request.Edges);
        }

        var usual = settings.Subgroups.Count > 0 ? [] : UsualColumns.Select(plan.Participants.Column);
        foreach (var column in usual.OfType<TableColumn>())
        {
            var isUsable = column.IsQuantity || (column.StrayText is null && CanBeShown(column));
            if (isUsable && column != groups && column.Levels.Count > 1)
                yield return (column, []);
        }
    }

    /// <summary>Sites may be too many or too small to be resampled as sites, and their name then tells.</summary>
    private static bool AreSites(TableColumn groups, RunPlan plan) =>
        plan.Protocols.Grouping.Kind == GroupingKind.Sites || groups.Name is "site" or "centre" or "center";

    private static bool CanBeShown(TableColumn column) =>
        column.Levels.Count <= NamedColumns.MostLevels && !DateColumn.HoldsAny(column);
}
