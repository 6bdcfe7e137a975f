using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>The children that two runs share, as each run's index of them.</summary>
/// <param name="Pairs">The children, in the first run's order.</param>
/// <param name="ByName">Whether only names link them, since the runs share no recording.</param>
/// <param name="Unpaired">How many share a recording, and are left out since the runs give them another class or other recordings.</param>
internal sealed record Pairing(IReadOnlyList<(int First, int Second)> Pairs, bool ByName, int Unpaired)
{
    public static Pairing Of(
        Participants first,
        IEnumerable<int> firstSubjects,
        Participants second,
        IEnumerable<int> secondSubjects
    )
    {
        List<(int First, int Second)> Links(Func<Participants, int, IEnumerable<string>> keysOf)
        {
            var theirs = secondSubjects
                .SelectMany(subject => keysOf(second, subject), (subject, key) => (subject, key))
                .ToLookup(each => each.key, each => each.subject);
            return
            [
                .. firstSubjects
                    .SelectMany(
                        subject => keysOf(first, subject).SelectMany(key => theirs[key]),
                        (ours, other) => (ours, other)
                    )
                    .Distinct(),
            ];
        }

        bool IsSameClass((int First, int Second) link) =>
            first.Subjects[link.First].IsAdhd == second.Subjects[link.Second].IsAdhd;

        var links = Links(
            (run, subject) => run.Subjects[subject].Recordings.Select(recording => run.Recordings[recording].SourceHash)
        );
        if (links.Count == 0)
            return new Pairing(
                Links((run, subject) => [run.Subjects[subject].Name]).FindAll(IsSameClass),
                ByName: true,
                Unpaired: 0
            );

        var ofFirst = links.ToLookup(link => link.First);
        var ofSecond = links.ToLookup(link => link.Second);
        var pairs = links.FindAll(link =>
            IsSameClass(link) && ofFirst[link.First].Count() == 1 && ofSecond[link.Second].Count() == 1
        );
        return new Pairing(pairs, ByName: false, Unpaired: ofFirst.Count - pairs.Count);
    }
}
