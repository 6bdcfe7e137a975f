namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Keeps the recordings of the task and the session that a study chooses.</summary>
internal sealed class RecordingChoice(CohortSettings settings, CohortNotes notes)
{
    public bool Includes(CohortFile file) => HasTask(file) && BidsNames.Has(file, "ses", settings.Session);

    /// <summary>Whether a file's path rules it out. A table whose path names no task may still hold any.</summary>
    public bool RulesOut(CohortFile file)
    {
        var namesOtherTask = Tasks.InPath(file.Path) is not null && !HasTask(file);
        var namesOtherSession =
            BidsNames.ValueOf(file, "ses") is not null && !BidsNames.Has(file, "ses", settings.Session);
        return namesOtherTask || namesOtherSession;
    }

    /// <exception cref="InputException">No recording is of that task and session.</exception>
    public List<FoundRecording> Among(List<FoundRecording> found)
    {
        var chosen = found.FindAll(each => Includes(each.File));
        notes.NotChosen += found.Count - chosen.Count;
        if (chosen.Count > 0 || found.Count == 0)
            return chosen;

        var files = found.ConvertAll(each => each.File);
        var ofTask = files.FindAll(HasTask);
        throw ofTask.Count == 0
            ? NoneHas("task", settings.Task!, files.Select(file => Tasks.Of(file.Path, file.Source)))
            : NoneHas("session", settings.Session!, ofTask.Select(file => BidsNames.ValueOf(file, "ses")));
    }

    private static InputException NoneHas(string key, string value, IEnumerable<string?> known)
    {
        List<string> choices = [.. known.OfType<string>().Order(StringComparer.Ordinal)];
        var advice =
            choices.Count > 0 ? Choices.Advice(value, choices) : $"No name shows a {key}, so leave the key out.";
        return new InputException($"cohort.{key}", $"no recording has the {key} '{value}'. {advice}");
    }

    private bool HasTask(CohortFile file) =>
        settings.Task is not { } task
        || BidsNames.Has(file, "task", task)
        || Tasks.Same(Tasks.Of(file.Path, file.Source), task);
}
