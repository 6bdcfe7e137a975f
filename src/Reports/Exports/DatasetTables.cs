using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings;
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

    private static readonly string[] Tables = [Subjects, Folds, BatchFolds];

    private readonly Naming _names = new(anonymise, plan.Participants.Recordings);

    public bool HasBatchFolds => hasFolds && plan.BatchFolds.Usable.Count > 0;

    /// <summary>Refuses a folder in which a table of the user's own would be replaced.</summary>
    /// <exception cref="InputException">It has such a table, and is no earlier export's.</exception>
    public static void RequireFree(string folder)
    {
        if (File.Exists(Path.Join(folder, FoldSettings.FileName)))
            return;
        if (Tables.Select(name => Path.Join(folder, name)).FirstOrDefault(File.Exists) is { } taken)
            throw new InputException(taken, "the export would replace it. Choose another folder with --out.");
    }

    /// <returns>The paths of the files.</returns>
    public IReadOnlyList<string> Write(string path)
    {
        var folder = new ExportFolder(path, plan.Participants.Recordings);
        folder.WriteText(FoldSettings.FileName, FoldSettings.ToToml(_names.Study(plan.Run.Study)));

        // An earlier export's folds must not outlive it.
        foreach (var name in Tables)
            File.Delete(Path.Join(path, name));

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
