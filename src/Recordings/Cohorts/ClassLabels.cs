namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// What output calls the two classes: ADHD and Control, or the names of the user's <paramref name="contrast"/>.
/// </summary>
public sealed class ClassLabels(Contrast? contrast)
{
    /// <summary>The positive class's name.</summary>
    public string Adhd => contrast?.Adhd ?? "ADHD";

    /// <summary>The other class's name.</summary>
    public string Control => contrast?.Control ?? "Control";

    /// <summary>A class's name.</summary>
    public string Of(Diagnosis diagnosis) => diagnosis == Diagnosis.Adhd ? Adhd : Control;

    /// <summary>Such as "20 subjects with ADHD and 19 controls".</summary>
    public string Sizes(int adhd, int controls)
    {
        var subjects = adhd == 1 ? "1 subject" : $"{adhd} subjects";
        if (contrast is not null)
            return $"{subjects} in class {Adhd} and {controls} in class {Control}";
        return $"{subjects} with ADHD and {controls} {(controls == 1 ? "control" : "controls")}";
    }
}
