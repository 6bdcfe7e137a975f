using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Reports.Exports;

/// <summary>An export's folds: a row for each subject in each fold, with their side. Folds count from 1.</summary>
/// <param name="validationShare">The share of a fold's training subjects that its model holds back.</param>
internal sealed class FoldsTable(RunPlan plan, Naming names, double validationShare)
{
    public const string Header = "repeat,fold,subject,class,side";

    public IEnumerable<object?[]> SubjectWise() =>
        from repeat in Enumerable.Range(0, plan.Protocols.Repeats)
        from fold in Enumerable.Range(0, plan.Protocols.Folds)
        from row in Rows(repeat, fold, plan.Protocols.Split(repeat, fold, validationShare))
        select row;

    public IEnumerable<object?[]> AcrossBatches() =>
        plan.BatchFolds.Usable.SelectMany(
            (leftOut, fold) => Rows(repeat: 0, fold, plan.Protocols.Split(leftOut, validationShare))
        );

    private IEnumerable<object?[]> Rows(int repeat, int fold, SubjectSplit split)
    {
        IEnumerable<object?[]> OfSide(IEnumerable<int> indexes, string side)
        {
            var subjects = indexes.Select(index => plan.Participants.Subjects[index]);

            // The order of the true names would give anonymised subjects away.
            if (names.IsAnonymous)
                subjects = subjects.OrderByName(subject => names.Subject(subject.Name));

            foreach (var subject in subjects)
            {
                var className = plan.Run.Dataset.Classes.Of(Classes.From(subject.IsAdhd));
                yield return [repeat + 1, fold + 1, names.Subject(subject.Name), className, side];
            }
        }

        return
        [
            .. OfSide(split.Training, "training"),
            .. OfSide(split.Validation, "validation"),
            .. OfSide(split.Test, "test"),
        ];
    }
}
