using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Store.Datasets;

/// <summary>
/// Where the store keeps what was computed from a recording. A key holds all that shaped it, and no path or label.
/// </summary>
public static class ContentKeys
{
    internal const string SurveysRoot = "surveys";

    private const string PreparedRoot = "prepared";
    private const string ArraysRoot = "arrays";

    /// <summary>The folders that hold one subfolder for each key.</summary>
    internal static IReadOnlyList<string> Roots { get; } = [PreparedRoot, ArraysRoot];

    public static string Prepared(string sourceHash, Study study, Preparation preparation) =>
        StoreJson.Hash(PreparationKey.For(sourceHash, new StepSettings(study, preparation), StepTable.All));

    public static string Arrays(string preparedKey, string extractor, Study study) =>
        StoreJson.Hash(
            new
            {
                preparedKey,
                extractor,
                Recipe = ExtractorTable.Named(extractor).Recipe(study),
            }
        );

    public static string SurveyName(string sourceHash) => $"{SurveysRoot}/{sourceHash}-v{Surveyor.Version}.json";

    public static string PreparedFolder(string key) => $"{PreparedRoot}/{key}";

    public static string ArraysFolder(string key) => $"{ArraysRoot}/{key}";

    /// <summary>The list of a folder's parts, which is written after them.</summary>
    public static string Index(string folder) => $"{folder}/index.json";
}
