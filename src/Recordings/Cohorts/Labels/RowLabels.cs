namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Labels the recordings of long tables by their own column of classes.</summary>
internal static class RowLabels
{
    public static List<CohortRecording> Apply(List<FoundRecording> found, ClassNames names, CohortNotes notes)
    {
        if (found.Count == 0)
            return [];
        List<Diagnosis?> ClassesOf(IEnumerable<FoundRecording> some) =>
            [
                .. some.SelectMany(each => each.Rows!.Classes.Select(name => names.Of(name, each.Rows.ClassColumn)))
                    .Distinct(),
            ];
        var all = ClassesOf(found);
        var table = found[0].File.FullPath;
        if (all.Count == 0)
            throw new InputException(
                table,
                "it has no column of classes. Name it with cohort.class_column, or name a table with cohort.labels."
            );
        if (all.Contains(null) && all.Count < 3 && !names.IsContrast)
            throw new InputException(table, ClassNames.Question(found.SelectMany(each => each.Rows!.Classes)));

        var recordings = new List<CohortRecording>();
        foreach (var subject in found.GroupBy(each => each.Rows!.Subject))
        {
            var classes = ClassesOf(subject);
            foreach (var (file, rows) in subject)
            {
                if (classes is [{ } diagnosis] && subject.Key != "")
                    recordings.Add(new CohortRecording(file.Path, subject.Key, diagnosis, file.Source));
                else if (classes is [null] && names.IsContrast && rows!.Classes is [var otherClass, ..])
                    notes.CountOutside(otherClass);
                else if (classes.Count > 1)
                    notes.Excluded.Add(
                        new Exclusion(file.Path, $"its subject {subject.Key} has two labels. Keep one.")
                    );
                else
                    notes.Excluded.Add(
                        new Exclusion(file.Path, "its rows name no subject, or no known class. Fill them in.")
                    );
            }
        }

        return recordings;
    }
}
