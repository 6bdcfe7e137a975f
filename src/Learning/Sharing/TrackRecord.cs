using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Evaluation.Verdicts;

namespace AdhdEeg.Learning.Sharing;

/// <summary>How a model's run scored on children that it had not seen. It goes wherever the model goes.</summary>
/// <param name="Scores">Each protocol's score by subject, with the headline first.</param>
/// <param name="Caveats">What qualifies them. They name no subject.</param>
public sealed record TrackRecord(
    IReadOnlyList<Score> Scores,
    string Verdict,
    VerdictKind VerdictKind,
    IReadOnlyList<string> Caveats
)
{
    public static TrackRecord Of(RunSummary summary)
    {
        var bySubject = summary.HeadlineFirst.Where(score => score.Level == Score.Subjects);
        var onUnseen = bySubject.Where(score => score.Protocol != Protocols.Published);
        var caveats = summary.Caveats.All(nameOf: _ => "a subject");
        return new TrackRecord([.. onUnseen], summary.Verdict.Text, summary.Verdict.Kind, caveats);
    }
}
