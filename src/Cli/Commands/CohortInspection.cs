using System.Collections.Concurrent;
using AdhdEeg.Cli.Terminal;
using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using static System.FormattableString;

namespace AdhdEeg.Cli.Commands;

/// <summary>A cohort as a build would find it, with its audit.</summary>
internal sealed record CohortInspection(Cohort Cohort, CohortResolution Resolution, IReadOnlyList<Exclusion> Excluded)
{
    private const int MostListed = 20;

    public static Task<CohortInspection> Of(string path, Study study, CancellationToken cancellation) =>
        new ProgressDisplay(logging: false).During(show =>
        {
            var cohort = CohortScanner.Scan(path, study.Cohort, DataRoots.Anywhere);
            var surveyed = new SurveyedRecording?[cohort.Recordings.Count];
            var unreadable = new ConcurrentBag<Exclusion>();
            RecordingLoop.Run("surveying", surveyed.Length, Survey, show, cancellation);

            var resolution = CohortResolution.Of([.. surveyed.OfType<SurveyedRecording>()], study.Prepare);
            var excluded = cohort
                .Excluded.Concat(unreadable)
                .Concat(resolution.Excluded)
                .OrderBy(each => each.Path, StringComparer.Ordinal);
            return Task.FromResult(new CohortInspection(cohort, resolution, [.. excluded]));

            void Survey(int index)
            {
                var own = cohort.Recordings[index];
                try
                {
                    using var recording = RecordingFiles.Open(own.Source, DataRoots.Anywhere);
                    surveyed[index] = new SurveyedRecording(
                        own,
                        RecordingFiles.Hash(own.Source, DataRoots.Anywhere),
                        Surveyor.Survey(recording, cancellation)
                    );
                }
                catch (InputException error)
                {
                    unreadable.Add(
                        new Exclusion(own.Path, own.Source.WithoutOwnPath(error.Message))
                        {
                            Subject = own.Subject,
                            Diagnosis = own.Diagnosis,
                        }
                    );
                }
            }
        });

    public async Task<JobOutcome> Describe(Study study, CancellationToken cancellation)
    {
        var kept = Resolution.Kept;
        var classes = new ClassLabels(Cohort.Contrast);
        var lookAlikes = await CohortLookAlikes.Find(Resolution, study, cancellation);
        var subjects = kept.Select(each => each.Recording).DistinctBy(recording => recording.Subject).ToList();
        var (adhd, controls) = (
            subjects.Count(subject => subject.Diagnosis == Diagnosis.Adhd),
            subjects.Count(subject => subject.Diagnosis == Diagnosis.Control)
        );
        var audit = Audit.Of(
            [
                .. kept.Select(each => new AuditedRecording(
                    each.Recording.Subject,
                    each.Recording.Diagnosis,
                    each.Survey,
                    each.Recording.Columns
                )),
            ],
            study.Evaluate.GroupBy
        );
        var details = kept.Select(each => new
            {
                each.Recording.Path,
                each.Recording.Subject,
                Class = each.Recording.Diagnosis,
                each.Recording.Task,
                each.Survey.Format,
                SampleRate = each.Survey.RateHz,
                each.Survey.Seconds,
                each.Survey.Hum50Db,
                each.Survey.Hum60Db,
                each.Recording.Columns,
                Faults = each
                    .Survey.Channels.Where(channel => InspectCommand.FaultsOf(channel) != "")
                    .DistinctBy(channel => channel.Channel.Name)
                    .ToDictionary(channel => channel.Channel.Name, InspectCommand.FaultsOf),
            })
            .ToList();
        var faulty = details.FindAll(each => each.Faults.Count > 0);
        var copies = Copies
            .Find([.. kept.Select(each => each.Survey)])
            .Select(group => group.Select(index => kept[index].Recording.Path));
        string?[] lines =
        [
            $"{Cohort.Root}: {kept.Count} usable recordings of {classes.Sizes(adhd, controls)}. {Excluded.Count} left out.",
            .. Cohort.Assumptions,
            Cohort.Generated ? "The data is generated." : null,
            .. kept.GroupBy(each => (each.Recording.Diagnosis, each.Survey.Format, each.Survey.RateHz))
                .OrderBy(same => same.Key)
                .Select(same =>
                    Invariant(
                        $"  {classes.Of(same.Key.Diagnosis)}: {same.Count()} x {same.Key.Format} at {same.Key.RateHz:G6} Hz, {same.Min(each => each.Survey.Seconds):0}-{same.Max(each => each.Survey.Seconds):0} s, "
                    ) + $"{same.Count(each => Mains.Detect([each.Survey]) is not null)} with mains hum"
                ),
            kept.Count == 0 ? null : $"A build would use: {Resolution.Preparation.Describe()}",
            faulty.Count == 0
                ? "No channel is flat, clipped or noisy."
                : $"\nFaulty channels, in {faulty.Count} recordings{(faulty.Count > MostListed ? " (--json lists all)" : "")}:",
            .. faulty
                .Take(MostListed)
                .Select(each =>
                    $"  {each.Path}: {string.Join("; ", each.Faults.GroupBy(fault => fault.Value, fault => fault.Key).Select(same => $"{same.Key} {string.Join(' ', same)}"))}"
                ),
            audit.Count == 0
                ? "The audit needs both classes."
                : "\n"
                    + ReplyText.Table([
                        ["audit", "AUC", "p (Holm)", ""],
                        .. audit.Select(each =>
                            (string[])
                                [
                                    each.Factor,
                                    ReplyText.Auc(each.Auc),
                                    Invariant($"{each.P:0.0000}"),
                                    each.Flagged ? "FLAGGED" : "",
                                ]
                        ),
                    ]),
            .. audit.Where(each => each.Flagged).Select(finding => Caveats.Of(finding, classes)),
        ];
        List<string> warnings = [.. Cohort.Warnings, .. Resolution.Warnings];
        if (Caveats.LookAlikes(lookAlikes) is { } alike)
            warnings.Add(alike);
        return new JobOutcome(
            kept.Count == 0 ? 2
                : Excluded.Count > 0 ? 3
                : 0,
            string.Join('\n', lines.OfType<string>()),
            ReplyText.Json(
                new
                {
                    Subjects = subjects.Count,
                    Recordings = kept.Count,
                    Classes = new { adhd, Control = controls },
                    Excluded,
                    audit,
                    Resolution.Preparation,
                    copies,
                    LookAlikes = lookAlikes.Select(pair => new[] { pair.First, pair.Second }),
                    Cohort.Contrast,
                    Cohort.Assumptions,
                    warnings,
                    Cohort.Generated,
                    details,
                }
            )
        )
        {
            Warnings = [.. warnings, .. Excluded.Select(each => $"Left out {each.Path}: {each.Reason}")],
        };
    }
}
