using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>The children that two runs share, as each run's index of them.</summary>
/// <param name="Pairs">The children, in the first run's order.</param>
/// <param name="ByName">Whether only names link them, since the runs share no recording.</param>
/// <param name="Unpaired">
/// How many share a recording, and are left out since the runs give them another class or other recordings.
/// </param>
internal sealed record Pairing(IReadOnlyList<(int First, int Second)> Pairs, bool ByName, int Unpaired)
{
    /// <summary>Pairs subjects by their recordings or, where the runs share none, by their names.</summary>
    public static Pairing Find(
        Participants first,
        IReadOnlyList<int> firstSubjects,
        Participants second,
        IReadOnlyList<int> secondSubjects
    )
    {
        var links = Link(HashesOf(first, firstSubjects), HashesOf(second, secondSubjects));
        if (links.Count == 0)
        {
            var namesakes = Link(NamesOf(first, firstSubjects), NamesOf(second, secondSubjects));
            return new Pairing(namesakes.FindAll(IsSameClass), ByName: true, Unpaired: 0);
        }

        var linksOfFirst = links.CountBy(link => link.First).ToDictionary();
        var linksOfSecond = links.CountBy(link => link.Second).ToDictionary();
        var oneToOne = links.FindAll(link => linksOfFirst[link.First] == 1 && linksOfSecond[link.Second] == 1);
        var pairs = oneToOne.FindAll(IsSameClass);
        return new Pairing(pairs, ByName: false, Unpaired: linksOfFirst.Count - pairs.Count);

        bool IsSameClass((int First, int Second) link) =>
            first.Subjects[link.First].IsAdhd == second.Subjects[link.Second].IsAdhd;
    }

    /// <summary>What is doubtful about the pairing, or null.</summary>
    /// <param name="runs">Names both runs.</param>
    public string? Warning(string runs)
    {
        if (ByName && Pairs.Count == 0)
        {
            return $"{runs} share no recording, and no subject has the same name and class in both, "
                + "so no paired test is possible.";
        }

        if (ByName)
        {
            return $"{runs} share no recording, so subjects are paired by name and class. "
                + "If those are different children, the paired test means nothing.";
        }

        if (Unpaired > 0)
        {
            return $"{runs} disagree on the class or the recordings of {Unpaired} subjects, "
                + "who are left out of the paired test.";
        }

        return null;
    }

    /// <summary>Every two subjects, one of each run, that have a key in common.</summary>
    private static List<(int First, int Second)> Link(IEnumerable<SubjectKey> first, IEnumerable<SubjectKey> second)
    {
        var secondByKey = second.ToLookup(entry => entry.Key, entry => entry.Subject);
        var links = new List<(int First, int Second)>();
        foreach (var (subject, key) in first)
            links.AddRange(secondByKey[key].Select(other => (subject, other)));
        return [.. links.Distinct()];
    }

    private static IEnumerable<SubjectKey> HashesOf(Participants run, IReadOnlyList<int> subjects)
    {
        foreach (var subject in subjects)
        {
            foreach (var recording in run.Subjects[subject].Recordings)
                yield return new SubjectKey(subject, run.Recordings[recording].SourceHash);
        }
    }

    private static IEnumerable<SubjectKey> NamesOf(Participants run, IReadOnlyList<int> subjects) =>
        subjects.Select(subject => new SubjectKey(subject, run.Subjects[subject].Name));

    private readonly record struct SubjectKey(int Subject, string Key);
}
