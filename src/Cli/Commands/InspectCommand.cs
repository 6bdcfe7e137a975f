using System.CommandLine;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using static System.FormattableString;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>inspect</c>: what is in a file or a cohort, and what is wrong with it. It writes nothing.</summary>
internal static class InspectCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("path")
        {
            Description = "A recording, or a cohort's folder, zip archive or table.",
        };
        var command = new Command("inspect", "Says what is in a recording or a cohort, and what is wrong with it.")
        {
            path,
            Switches.Store,
        };
        var settings = new BoundArguments(
            command,
            Catalogue.StudyArguments.Where(argument => argument.Name != "quick")
        );
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var (target, study) = (parsed.GetRequiredValue(path), settings.Study(parsed).Resolve());
                if (!CohortScanner.IsCohort(target, study.Cohort))
                    return new Output(parsed).Show(OfFile(target, study, cancellation));
                var inspection = await CohortInspection.Of(target, study, cancellation);
                return new Output(parsed).Show(await inspection.Describe(study, cancellation));
            }
        );
        return command;
    }

    public static string FaultsOf(ChannelSurvey channel) =>
        string.Join(
            ", ",
            new (bool Has, string Name)[]
            {
                (channel.Flat, "flat"),
                (channel.Clipped, "clipped"),
                (channel.Noisy, "noisy"),
                (channel.Channel.MarkedBad, "marked bad"),
                (channel.NonFinite > 0, $"{channel.NonFinite} NaN"),
            }
                .Where(fault => fault.Has)
                .Select(fault => fault.Name)
        );

    private static JobOutcome OfFile(string path, Study study, CancellationToken cancellation)
    {
        var assumptions = new List<string>();
        using var recording = RecordingFiles.Open(
            CohortScanner.SourceOf(path, study.Cohort, assumptions),
            DataRoots.Anywhere
        );
        var (header, survey) = (recording.Header, Surveyor.Survey(recording, cancellation));
        var markers = header
            .Annotations.CountBy(note => note.Text)
            .OrderByDescending(marker => marker.Value)
            .Take(20)
            .ToDictionary();
        var problem = Suitability.Problem(survey, study.Prepare);
        string?[] lines =
        [
            Invariant(
                $"{path}: {header.Format}, {header.Channels.Count} channels, {header.Samples:N0} samples at {header.RateHz:G6} Hz ({header.Seconds:0.##} s), {header.Annotations.Count} markers, {header.BreakSeconds.Count} gaps."
            ),
            .. assumptions,
            Mains.Detect([survey]) is { } mains
                ? Invariant(
                    $"It hums at {mains} Hz, {(mains == 50 ? survey.Hum50Db : survey.Hum60Db):0} dB above the power beside it."
                )
                : null,
            markers.Count == 0
                ? null
                : $"Markers: {string.Join(", ", markers.Select(marker => $"'{marker.Key}' x {marker.Value}"))}",
            problem is null ? null : $"A build would leave it out: {problem}",
            "",
            ReplyText.Table([
                ["label", "electrode", "kind", "Hz", "samples", "mean", "sd", "unit", ""],
                .. survey.Channels.Select(each =>
                    (string[])
                        [
                            each.Channel.Label,
                            each.Channel.Electrode ?? "-",
                            each.Channel.Kind.ToString().ToLowerInvariant(),
                            Invariant($"{each.Channel.RateHz:G6}"),
                            Invariant($"{each.Channel.Samples}"),
                            Invariant($"{each.Mean:G5}"),
                            Invariant($"{each.Sd:G5}"),
                            each.Channel.InMicrovolts ? "µV" : "as stored",
                            FaultsOf(each),
                        ]
                ),
            ]),
        ];
        var channels = survey.Channels.Select(each => new
        {
            each.Channel.Label,
            each.Channel.Electrode,
            each.Channel.Kind,
            each.Mean,
            each.Sd,
            SampleRate = each.Channel.RateHz,
            each.Channel.Samples,
            each.Channel.InMicrovolts,
            each.Flat,
            each.Clipped,
            each.Noisy,
            each.NonFinite,
        });
        return new JobOutcome(
            0,
            string.Join('\n', lines.OfType<string>()),
            ReplyText.Json(
                new
                {
                    header.Format,
                    SampleRate = header.RateHz,
                    header.Samples,
                    Annotations = header.Annotations.Count,
                    header.Warnings,
                    channels,
                    Gaps = header.BreakSeconds,
                    markers,
                    survey.Hum50Db,
                    survey.Hum60Db,
                    assumptions,
                    problem,
                }
            )
        )
        {
            Warnings = [.. header.Warnings.Select(warning => $"{path}: {warning}")],
        };
    }
}
