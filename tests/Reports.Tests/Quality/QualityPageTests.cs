using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Reports.Quality;
using AdhdEeg.Reports.Tests.Harness;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Reports.Tests.Quality;

public sealed partial class QualityPageTests : IDisposable
{
    private static readonly StepSettings Settings = new(new Study(), new Preparation(128, null, ["Fz"]));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_childs_recordings_make_one_row_and_those_who_lost_most_come_first()
    {
        QualityEntry[] entries =
        [
            Entry("calm", kept: 10, rejected: 0, blinks: 4),
            Entry("=twice", kept: 10, rejected: 10, blinks: 10),
            Entry("=twice", kept: 20, rejected: 0, blinks: 20),
        ];
        Exclusion[] excluded =
        [
            new("gone.edf", "it is too short.") { Subject = "gone", Diagnosis = Diagnosis.Control },
        ];

        var html = new QualityPage("clinic", new ClassLabels(null), Settings).Html(entries, excluded);

        var csv = Encoding.UTF8.GetString(Convert.FromBase64String(CsvLink().Match(html).Groups[1].Value));
        Assert.Equal(
            ["gone,Control,0,,,,,,,", "'=twice,ADHD,150,25,0,,,15,,7", "calm,ADHD,50,0,0,,,4,,7"],
            csv.TrimEnd().Split('\n').Skip(1)
        );
    }

    [Fact]
    public void Beyond_the_limit_only_those_who_lost_most_are_drawn()
    {
        QualityEntry[] entries = [Entry("calm", kept: 10, rejected: 0), Entry("restless", kept: 5, rejected: 5)];
        var page = new QualityPage("clinic", new ClassLabels(null), Settings) { MostChildrenDrawn = 1 };

        Assert.Equal(["figures of restless"], Unpack(page.Html(entries, excluded: [])));
    }

    [Fact]
    public void A_run_that_does_not_clean_shows_its_stored_signal_alike_in_every_culture()
    {
        var results = new MadeRun().Store(_folder);
        string HtmlIn(string culture)
        {
            using var scope = new CultureScope(culture);
            return RunQuality.Html(results, anonymise: false);
        }

        var html = HtmlIn("tr-TR");

        Assert.Equal(HtmlIn("en-US"), html);
        Assert.Contains("This study does not clean its recordings", html, StringComparison.Ordinal);
        var parts = Unpack(html);
        Assert.Equal(results.Plan.Run.Dataset.Recordings.Count, parts.Count);
        Assert.All(parts, part => Assert.Contains("The largest of the kept segments", part, StringComparison.Ordinal));
    }

    private static QualityEntry Entry(string subject, int kept, int rejected, double? blinks = null) =>
        new(
            subject,
            Diagnosis.Adhd,
            $"{subject}.edf",
            new RecordingSurvey("EDF", 128, 100, []),
            new PreparationSummary(128, kept) { Rejected = rejected, Amplitude = 7 },
            new Artefacts(blinks, MuscleDb: null),
            () => new PackedHtml($"figures of {subject}")
        );

    private static List<string> Unpack(string html)
    {
        static string Unzip(string base64)
        {
            using var gzip = new GZipStream(
                new MemoryStream(Convert.FromBase64String(base64)),
                CompressionMode.Decompress
            );
            using var reader = new StreamReader(gzip);
            return reader.ReadToEnd();
        }

        return [.. Figures().Matches(html).SelectMany(match => match.Groups[1].Value.Split(' ')).Select(Unzip)];
    }

    [GeneratedRegex("text/csv;base64,([^\"]+)")]
    private static partial Regex CsvLink();

    [GeneratedRegex("data-figures=\"([^\"]+)")]
    private static partial Regex Figures();
}
