using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Store.Datasets;

/// <summary>Where the store keeps what was computed from a recording. A key holds all that shaped it, and no path or label.</summary>
public static class ContentKeys
{
    public static string Prepared(string sourceHash, Study study, Preparation preparation) =>
        StoreJson.Hash(
            new
            {
                sourceHash,
                PrepareSettings.AlgorithmVersion,
                Survey = Surveyor.Version,
                Settings = study.Prepare with
                {
                    Rate = "",
                    Mains = "",
                    Electrodes = [],
                },
                preparation,
                Seed = study.Prepare.RandomSegments is null ? 0 : study.Seed,
            }
        );

    public static string Arrays(string preparedKey, string extractor, Study study) =>
        StoreJson.Hash(
            new
            {
                preparedKey,
                extractor,
                Recipe = ExtractorTable.Named(extractor).Recipe(study),
            }
        );

    public static string SurveyName(string sourceHash) => $"surveys/{sourceHash}-v{Surveyor.Version}.json";

    public static string PreparedFolder(string key) => $"prepared/{key}";

    public static string ArraysFolder(string key) => $"arrays/{key}";

    /// <summary>The list of a folder's parts, which is written after them.</summary>
    public static string Index(string folder) => $"{folder}/index.json";
}
