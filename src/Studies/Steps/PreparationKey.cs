using System.Text.Json.Serialization;
using AdhdEeg.Recordings.Quality;

namespace AdhdEeg.Studies.Steps;

/// <summary>
/// All that shapes a recording's prepared segments. The store keeps them under the hash of this JSON, so the names
/// and order of these properties never change.
/// </summary>
/// <param name="SourceHash">The hash of the recording's files.</param>
/// <param name="AlgorithmVersion">The version of what all steps share.</param>
/// <param name="Survey">The version of the survey, from which steps take levels and bad channels.</param>
/// <param name="Settings">The first form of the <c>[prepare]</c> section.</param>
/// <param name="Preparation">The first form of the cohort's values.</param>
/// <param name="Seed">The seed where segments are drawn at random, and otherwise 0.</param>
/// <param name="Steps">What the steps that are on add to the first form. Null, and left out, if none adds.</param>
public sealed record PreparationKey(
    string SourceHash,
    int AlgorithmVersion,
    int Survey,
    object Settings,
    object Preparation,
    int Seed,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<StepKey>? Steps
)
{
    /// <summary>Raising this recomputes every recording. For a change to one step, raise its revision.</summary>
    private const int SharedVersion = 1;

    /// <summary>The key of a recording that goes through those of <paramref name="steps"/> that are on.</summary>
    public static PreparationKey For(string sourceHash, StepSettings settings, IEnumerable<StepDescriptor> steps)
    {
        var additions = steps
            .Where(step => step.IsOn(settings))
            .Select(step => new StepKey(step.Name, step.Revision, step.KeyPart(settings)))
            .Where(key => key.Revision > 1 || key.Part is not null)
            .ToList();
        return new PreparationKey(
            sourceHash,
            SharedVersion,
            Surveyor.Version,
            FirstKeyForm.Settings(settings.Prepare),
            FirstKeyForm.Cohort(settings.Cohort),
            FirstKeyForm.Seed(settings),
            additions.Count > 0 ? additions : null
        );
    }
}

/// <summary>What one step adds to a <see cref="PreparationKey"/>.</summary>
public sealed record StepKey(string Name, int Revision, object? Part);
