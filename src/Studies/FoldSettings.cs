using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies;

/// <summary>
/// The part of a study that decides its folds and how they are scored: the seed and <c>[evaluate]</c>. An export and
/// an outside model's run must agree on it.
/// </summary>
public static class FoldSettings
{
    /// <summary>An export holds them under this name, where <c>score</c> finds them.</summary>
    public const string FileName = "folds.toml";

    private static readonly string[] Keys = ["seed", "evaluate.", "report."];
    private static readonly string[] KeysThatRefit = ["evaluate.nested", "evaluate.permutations"];

    /// <summary>Whether the user gives any settings for the folds, in place of the dataset's own.</summary>
    public static bool AreGivenIn(StudyRequest request) => request.Set.Count > 0 || request.FileText is not null;

    /// <summary>The study by which an outside model is evaluated on a dataset.</summary>
    /// <param name="request">What the user changes. A study file's other sections are passed over.</param>
    /// <param name="built">The dataset's own study.</param>
    /// <exception cref="StudyException">An override is bad, or has no bearing on the folds.</exception>
    public static Study ForOutsideModel(StudyRequest request, Study built)
    {
        var asked = request.Resolve(built);
        var overridden = ArgumentLayer.Parse(request.Set).Values.Select(assignment => assignment.Key).ToList();
        if (overridden.Intersect(KeysThatRefit).FirstOrDefault() is { } refitting)
            throw new StudyException($"--set {refitting}: that would have to train the outside model again.");
        if (overridden.FirstOrDefault(name => !IsOne(StudyKey.Named(name))) is { } other)
        {
            throw new StudyException(
                $"--set {other}: only seed and the keys of [evaluate] and [report] apply here. "
                    + "For other recordings or features, build another dataset."
            );
        }

        return built with
        {
            Method = OutsideModel.Descriptor.Name,
            Seed = asked.Seed,
            Quick = false,
            Model = new ModelSettings { Name = OutsideModel.Descriptor.Name },
            Train = new TrainSettings(),
            Grid = [],
            Report = asked.Report,

            // Both of these would fit the model again.
            Evaluate = asked.Evaluate with
            {
                Nested = false,
                Permutations = 0,
            },
        };
    }

    /// <summary>A study file that sets every one of these keys, so that none is left as a dataset has it.</summary>
    /// <param name="withTestCohort">Whether to give any test cohort's path.</param>
    public static string ToToml(Study study, bool withTestCohort)
    {
        var evaluate = withTestCohort ? study.Evaluate : study.Evaluate with { TestCohort = null };
        return StudyToml.WriteInFull(study with { Evaluate = evaluate }, StudyKey.All.Where(IsOne));
    }

    private static bool IsOne(StudyKey key) => Keys.Any(key.IsUnder);
}
