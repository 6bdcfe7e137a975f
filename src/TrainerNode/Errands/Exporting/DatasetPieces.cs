using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings;
using AdhdEeg.Reports.Exports;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.TrainerNode.Errands.Exporting;

/// <summary>Works out what a dataset's export holds: all that the dataset has, or what the user asks for.</summary>
internal sealed class DatasetPieces(
    StoreFolder store,
    Dataset dataset,
    string folder,
    OutputChoice choice,
    CancellationToken cancellation
)
{
    private const string NoFeatures =
        "it has no features. Build it with another method, such as covariance, or add to extract.arrays.";

    /// <summary>About the size of a row of the folds or the subjects.</summary>
    private const int BytesPerRow = 32;

    private int MostSegments => choice.Segments ?? int.MaxValue;

    private bool HasSmallPictures => choice.PictureSize == OutputChoice.SmallPictures;

    private bool HasPictureOptions => choice.Components.Count > 0 || !HasSmallPictures;

    /// <summary>What the export is limited to, or null. Options for pictures ask for those alone.</summary>
    private IReadOnlyList<ExportKind>? Named => choice.Only ?? (HasPictureOptions ? [ExportKind.Pictures] : null);

    /// <param name="folds">What the user changes of the dataset's own folds.</param>
    /// <exception cref="InputException">The user asks for something that the dataset lacks.</exception>
    public List<ExportPiece> Plan(StudyRequest folds)
    {
        if (choice.Segments < 1)
            throw new InputException("--segments", "it takes a number from 1.");
        if (HasPictureOptions && !IsWanted(ExportKind.Pictures))
            throw new InputException("--only", "it leaves out the pictures, which --component and --size are for.");
        if (FoldSettings.AreGivenIn(folds) && !IsWanted(ExportKind.Tables))
            throw new InputException("--only", "it must name tables, whose folds --set and --study are for.");

        ExportPiece?[] pieces =
        [
            IsWanted(ExportKind.Tables) ? Tables(folds) : null,
            IsWanted(ExportKind.Features) ? Features() : null,
            IsWanted(ExportKind.Segments) ? Segments() : null,
            IsWanted(ExportKind.Pictures) ? Pictures() : null,
        ];
        return [.. pieces.OfType<ExportPiece>()];
    }

    /// <summary>Null if the dataset can be split. One that cannot be trained on is still exported.</summary>
    /// <param name="mayDoWithout">False where the user asks for folds, whose lack is then an error.</param>
    private static string? WhyNoFolds(RunPlan plan, bool mayDoWithout)
    {
        try
        {
            plan.Check();
            return null;
        }
        catch (Exception error) when (mayDoWithout && error is (InputException or StudyException))
        {
            return $"There are no folds. {error.Message}";
        }
    }

    private bool IsWanted(ExportKind kind) => Named is null || IsNamed(kind);

    private bool IsNamed(ExportKind kind) => Named?.Contains(kind) == true;

    private ExportPiece Tables(StudyRequest request)
    {
        var study = FoldSettings.ForOutsideModel(request, dataset.Study);
        var run = RunPlan.Define(study, dataset, testCohort: null, ProgramVersion.Current, DateTimeOffset.UtcNow);
        var plan = new RunPlan(run);
        var whyNoFolds = WhyNoFolds(plan, mayDoWithout: !FoldSettings.AreGivenIn(request));
        var hasFolds = whyNoFolds is null;
        if (hasFolds)
            plan = new RunPlan(run, DatasetBatches.Find(store, dataset, study.Evaluate, cancellation));

        var tables = new DatasetTables(plan, hasFolds, choice.Anonymise);
        var subjects = plan.Participants.Subjects.Count;
        var folds = hasFolds ? plan.Protocols.Repeats * plan.Protocols.Folds : 0;
        var batchFolds = plan.BatchFolds.Usable.Count;

        List<string> contents = [Prose.Count(subjects, "subject")];
        if (hasFolds)
            contents.Add($"{Prose.Count(plan.Protocols.Repeats, "repeat")} of {plan.Protocols.Folds} folds");
        if (tables.HasBatchFolds)
            contents.Add($"{Prose.Count(batchFolds, "fold")} across batches");

        var bytes = (long)BytesPerRow * subjects * (1 + folds + batchFolds);
        var description = $"tables of {Prose.List(contents)}";
        return new ExportPiece(ExportKind.Tables, description, bytes, _ => tables.Write(folder))
        {
            Warning = whyNoFolds,
        };
    }

    private ExportPiece? Features()
    {
        var export = new FeatureExport(store, dataset, choice.Anonymise, MostSegments);
        if (export.Files == 0)
            return IsNamed(ExportKind.Features) ? throw new InputException(dataset.Name, NoFeatures) : null;

        var description = $"{Prose.Count(export.Files, "table")} of features";
        return new ExportPiece(ExportKind.Features, description, export.EstimateBytes(), progress =>
            export.Write(folder, progress, cancellation)
        );
    }

    private ExportPiece Segments()
    {
        var export = new SegmentExport(store, dataset, choice.Anonymise, MostSegments);
        var description = $"{Prose.Count(export.Files, "file")} of prepared segments for MNE";
        return new ExportPiece(ExportKind.Segments, description, export.EstimateBytes(), progress =>
            export.Write(folder, progress, cancellation)
        );
    }

    private ExportPiece? Pictures()
    {
        if (!IsNamed(ExportKind.Pictures) && !dataset.Study.Extract.Has(SpectrogramArrays.Descriptor))
            return null;

        var (width, height) = HasSmallPictures ? (64, 64) : (683, 539);
        var images = new ImageChoice(choice.Components, width, height)
        {
            Segments = MostSegments,
            Anonymise = choice.Anonymise,
        };
        var export = new ImageExport(store, dataset, images);
        var description = $"{Prose.Count(export.Count, "picture")} of {width} x {height}";
        return new ExportPiece(ExportKind.Pictures, description, export.EstimateBytes(), Write)
        {
            Images = export.Count,
        };

        IReadOnlyList<string> Write(Action<double> progress)
        {
            export.Write(folder, progress, cancellation);
            return [];
        }
    }
}
