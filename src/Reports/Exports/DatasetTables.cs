using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Exports;

/// <summary>Writes a dataset's subjects, and the folds on which an outside model is to be trained.</summary>
/// <param name="plan">The plan that an outside model's run would have.</param>
/// <param name="hasFolds">Whether the dataset can be split. One of a single class cannot.</param>
public sealed class DatasetTables(RunPlan plan, bool hasFolds, bool anonymise)
{
    private const string Subjects = "subjects.csv";
    private const string Folds = "folds.csv";

    /// <summary>In one table with the others, a script that overlooks the protocol would mix two folds.</summary>
    private const string BatchFolds = "folds-across-batches.csv";

    private readonly Naming _names = new(anonymise, plan.Participants);

    public bool HasBatchFolds => hasFolds && plan.BatchFolds.Usable.Count > 0;

    /// <returns>The paths of the files.</returns>
    public IReadOnlyList<string> Write(string path)
    {
        var folder = new ExportFolder(path, plan.Participants.Recordings);

        // A dataset's study may name its test cohort by a path from another working folder.
        folder.WriteText(FoldSettings.FileName, FoldSettings.ToToml(plan.Run.Study, withTestCohort: false));

        var subjects = SubjectsTable.OfDataset(plan, _names);
        folder.WriteTable(Subjects, subjects.Header, subjects.Rows());

        var folds = new FoldsTable(plan, _names, validationShare: 0);
        if (hasFolds)
            folder.WriteTable(Folds, FoldsTable.Header, folds.SubjectWise());
        if (HasBatchFolds)
            folder.WriteTable(BatchFolds, FoldsTable.Header, folds.AcrossBatches());
        return folder.Files;
    }
}
