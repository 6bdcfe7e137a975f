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

    public List<string> Warnings { get; } = [];

    /// <summary>How many pictures there will be, once the pieces are planned.</summary>
    public long Images { get; private set; }

    private int MostSegments => choice.Segments ?? int.MaxValue;

    /// <param name="folds">What the user changes of the dataset's own folds.</param>
    /// <exception cref="InputException">The user asks for something that the dataset lacks.</exception>
    public List<ExportPiece> Plan(StudyRequest folds)
    {
        if (choice.Segments < 1)
            throw new InputException("--segments", "it takes a number from 1.");

        ExportPiece?[] pieces =
        [
            IsWanted(ExportKind.Tables) ? Tables(folds) : null,
            IsWanted(ExportKind.Features) ? Features() : null,
            IsWanted(ExportKind.Segments) ? Segments() : null,
            IsWanted(ExportKind.Pictures) ? Pictures() : null,
        ];
        return [.. pieces.OfType<ExportPiece>()];
    }

    private bool IsWanted(ExportKind kind) => choice.Only is null || IsNamed(kind);

    private bool IsNamed(ExportKind kind) => choice.Only?.Contains(kind) == true;

    private ExportPiece Tables(StudyRequest request)
    {
        var study = FoldSettings.ForOutsideModel(request, dataset.Study);
        var run = RunPlan.Define(study, dataset, testCohort: null, ProgramVersion.Current, DateTimeOffset.UtcNow);
        var plan = new RunPlan(run);
        var hasFolds = CanSplit(plan, isAskedFor: request.Set.Count > 0 || request.FileText is not null);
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
        return new ExportPiece(ExportKind.Tables, $"tables of {Prose.List(contents)}", bytes, _ =>
            tables.Write(folder)
        );
    }

    /// <summary>A dataset that cannot be trained on is still exported, unless the user has asked for its folds.</summary>
    private bool CanSplit(RunPlan plan, bool isAskedFor)
    {
        try
        {
            plan.Check();
            return true;
        }
        catch (Exception error) when (error is InputException or StudyException && !isAskedFor)
        {
            Warnings.Add($"There are no folds. {error.Message}");
            return false;
        }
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
        var isSmall = choice.PictureSize == OutputChoice.SmallPictures;
        var areAskedFor = IsNamed(ExportKind.Pictures) || choice.Components.Count > 0 || !isSmall;
        if (!areAskedFor && !dataset.Study.Extract.Has(SpectrogramArrays.Descriptor))
            return null;

        var (width, height) = isSmall ? (64, 64) : (683, 539);
        var images = new ImageChoice(choice.Components, width, height)
        {
            Segments = MostSegments,
            Anonymise = choice.Anonymise,
        };
        var export = new ImageExport(store, dataset, images);
        Images = export.Count;

        var description = $"{Prose.Count(Images, "picture")} of {width} x {height}";
        return new ExportPiece(ExportKind.Pictures, description, export.EstimateBytes(), progress =>
        {
            export.Write(folder, progress, cancellation);
            return [];
        });
    }
}
