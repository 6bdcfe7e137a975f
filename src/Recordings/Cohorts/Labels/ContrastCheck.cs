namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Checks the classes that a study names against those that its cohort has.</summary>
internal sealed class ContrastCheck(string root, CohortSettings settings, CohortNotes notes)
{
    private readonly ClassNames _classes = new(settings);

    /// <summary>The contrast, where the study names both classes.</summary>
    /// <exception cref="InputException">A class is named twice, or has nobody.</exception>
    public Contrast? Of(List<CohortRecording> recordings)
    {
        CheckClass("cohort.adhd", settings.Adhd, Diagnosis.Adhd, recordings);
        CheckClass("cohort.control", settings.Control, Diagnosis.Control, recordings);
        if (!_classes.IsContrast)
            return null;

        if (settings.Adhd.Intersect(settings.Control, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } both)
        {
            var problem = $"it names '{both}', as cohort.adhd does. Keep it in one of them.";
            throw new InputException("cohort.control", problem);
        }

        foreach (var other in notes.Outside.Keys)
        {
            var unnumbered = other.TrimEnd([.. "0123456789-_ "]);
            if (Choices.NearMiss(unnumbered, [.. settings.Adhd, .. settings.Control]) is not { } named)
                continue;
            notes.Warnings.Add(
                $"The class '{other}' is outside the contrast, though it is nearly '{named}'. "
                    + "If it is that class, correct it, or add it to cohort.adhd or cohort.control."
            );
        }

        var contrast = new Contrast(string.Join('+', settings.Adhd), string.Join('+', settings.Control), notes.Outside);
        notes.Assumptions.Add(contrast.Describe());
        return contrast;
    }

    /// <exception cref="InputException">The class has nobody while others have, as after a typing mistake.</exception>
    private void CheckClass(string key, IReadOnlyList<string> names, Diagnosis own, List<CohortRecording> recordings)
    {
        var hasAnyone =
            recordings.Exists(recording => recording.Diagnosis == own)
            || notes.Excluded.Exists(each => each.Diagnosis == own);
        if (notes.Outside.Count > 0 && !hasAnyone)
        {
            var advice = Choices.Advice(names[0], notes.Outside.Keys);
            throw new InputException(key, $"no recording of {root} is in the class '{names[0]}'. {advice}");
        }

        var contrary = names.FirstOrDefault(name => ClassNames.Usual.Of(name) is { } usual && usual != own);
        if (_classes.IsContrast || contrary is null)
            return;
        notes.Warnings.Add(
            $"{key} pools '{contrary}' with any class of a usual name. "
                + "To compare two classes alone, set both cohort.adhd and cohort.control."
        );
    }
}
