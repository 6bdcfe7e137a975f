using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Outside;

/// <summary>
/// Checks an outside model's predictions against a run's folds. Each fold must predict all of its test subjects, and
/// nobody else. Whether the model was kept from them in training cannot be checked.
/// </summary>
/// <param name="plan">The plan of a run that has <see cref="Run.Outside"/>.</param>
/// <param name="source">The predictions' table.</param>
public sealed class FoldCheck(RunPlan plan, PredictionsSource source)
{
    private const string OtherFolds =
        $"If its folds were exported with other settings, pass that export's {FoldSettings.FileName} with --study.";

    private const string RepeatColumn = "Give each row's repeat in a column named repeat.";

    private OutsidePredictions Predictions => plan.Run.Outside!;

    /// <summary>Checks all that is known before the run has looked for batches.</summary>
    /// <exception cref="InputException">The predictions do not fit the folds.</exception>
    public void BeforeAudit()
    {
        var protocols = plan.Protocols;
        RequireFolds(Protocols.SubjectWise, protocols.Repeats, protocols.Folds);
        foreach (var fold in Predictions.Of(Protocols.SubjectWise))
            RequireSubjects(fold, protocols.TestSubjects(fold.Repeat, fold.Fold));

        if (plan.Run.TestDataset is not null)
        {
            RequireFolds(Protocols.TestCohort, repeats: 1, folds: 1);
            RequireSubjects(Predictions.Of(Protocols.TestCohort).Single(), plan.Participants.TestCohort);
        }

        // Its folds depend on what the model counts as an example, so only their number is known.
        if (plan.HasPublished)
            RequireFolds(Protocols.Published, repeats: 1, protocols.PublishedFolds);
    }

    /// <summary>Checks any predictions across batches.</summary>
    /// <exception cref="InputException">They do not fit the folds.</exception>
    public void AfterAudit()
    {
        if (!Predictions.Of(Protocols.AcrossBatches).Any())
            return;

        var usable = plan.BatchFolds.Usable;
        if (usable.Count == 0)
            throw Fault($"it has rows across batches, and the dataset has no batch to leave out. {OtherFolds}");

        RequireFolds(Protocols.AcrossBatches, repeats: 1, usable.Count);
        foreach (var fold in Predictions.Of(Protocols.AcrossBatches))
            RequireSubjects(fold, usable[fold.Fold].Test);
    }

    private static string Name(string protocol, int repeat, int fold) =>
        protocol == Protocols.SubjectWise ? $"repeat {repeat + 1}, fold {fold + 1}" : $"{protocol} fold {fold + 1}";

    private void RequireFolds(string protocol, int repeats, int folds)
    {
        var given = Predictions.Of(protocol).Select(fold => (fold.Repeat, fold.Fold)).ToHashSet();
        var planned =
            from repeat in Enumerable.Range(0, repeats)
            from fold in Enumerable.Range(0, folds)
            select (Repeat: repeat, Fold: fold);
        var expected = $"The {protocol} test has {Prose.Count(repeats, "repeat")} of {Prose.Count(folds, "fold")}.";

        if (given.Except(planned).ToList() is [var extra, ..])
            throw Fault($"it has rows of {Name(protocol, extra.Repeat, extra.Fold)}. {expected} {OtherFolds}");

        if (planned.Except(given).ToList() is [var missing, ..])
        {
            var lacksRepeats = missing is { Repeat: > 0, Fold: 0 };
            var toScoreFewer = $"To score fewer, add --set evaluate.repeats={missing.Repeat}.";
            var advice = lacksRepeats ? $"{RepeatColumn} {toScoreFewer}" : OtherFolds;
            throw Fault($"it has no rows of {Name(protocol, missing.Repeat, missing.Fold)}. {expected} {advice}");
        }
    }

    private void RequireSubjects(OutsideFold fold, IReadOnlyList<int> testSubjects)
    {
        var name = Name(fold.Protocol, fold.Repeat, fold.Fold);
        var predicted = fold.Recordings.Select(plan.Participants.SubjectOf).Distinct().ToList();
        if (predicted.Except(testSubjects).ToList() is [_, ..] others)
        {
            throw Fault(
                $"in {name} it predicts {Some(others)}, whom that fold does not test. "
                    + "Train on the exported folds, and give only their test rows. "
                    + $"Rows across batches need {Protocols.AcrossBatches} in a column named protocol. {OtherFolds}"
            );
        }

        if (testSubjects.Except(predicted).ToList() is [_, ..] missing)
        {
            throw Fault(
                $"in {name} it has no prediction for {Some(missing)}. "
                    + "Every test subject needs one, since leaving out the hard ones would raise the score."
            );
        }
    }

    /// <summary>Names the first as the table would, and counts the others.</summary>
    private string Some(List<int> subjects)
    {
        var name = plan.Participants.Subjects[subjects[0]].Name;
        var first = source.Anonymised ? new AnonymousNames(plan.Participants).Subject(name) : name;
        return Prose.FirstAndOthers(first, subjects.Count, "subject");
    }

    private InputException Fault(string cause) => new(source.Path, cause);
}
