using System.Text;
using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests;

public sealed partial class ReportTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void Storing_the_report_finishes_the_run()
    {
        var results = new MadeRun().Store(_folder);
        Assert.False(results.IsFinished);

        Report.Store(results, MadeRun.Lease);

        Assert.True(results.IsFinished);
        var html = File.ReadAllText(_folder["runs/clinic-run/report.html"]);
        Assert.Contains("<h1>covariance with logistic on clinic</h1>", html, StringComparison.Ordinal);
        Assert.Contains("Run clinic-run · 2024-03-09 · AdhdEeg 1.2.3", html, StringComparison.Ordinal);

        // This model has no learning curves, so that section is left out.
        var headings = Heading().Matches(html).Select(match => match.Groups[1].Value);
        Assert.Equal(["Result", "Participants", "Batches", "Scores", "Signals", "Methods", "Checklist"], headings);
    }

    [Fact]
    public void A_method_that_is_named_after_its_model_stands_once_in_the_title()
    {
        var results = new MadeRun("eegnet").Store(_folder);

        var html = Report.Html(results, anonymise: false);

        Assert.Contains("<h1>eegnet on clinic</h1>", html, StringComparison.Ordinal);
    }

    [Fact]
    public void A_report_is_the_same_in_every_culture()
    {
        var run = new MadeRun("emd-cnn", "evaluate.permutations=2", "evaluate.protocols=published");
        var results = run.Store(_folder);
        string HtmlIn(string culture)
        {
            using var scope = new CultureScope(culture);
            return Report.Html(results, anonymise: false);
        }

        // Turkish has a decimal comma and its own capital i, and Thai has another calendar.
        var expected = HtmlIn("en-US");
        Assert.Equal(expected, HtmlIn("tr-TR"));
        Assert.Equal(expected, HtmlIn("th-TH"));
    }

    [Theory]
    [InlineData("emd-cnn")]
    [InlineData("itd-connectivity")]
    [InlineData("tsne-cnn")]
    public void An_anonymised_report_has_no_name_or_path_in_its_text_or_its_figures_data(string method)
    {
        var run = new MadeRun(method, "evaluate.test_cohort=/home/clinic-2")
        {
            ChangeDataset = dataset =>
                dataset with
                {
                    Warnings = ["folder/kid-a.edf has a gap."],
                    Excluded = [new Exclusion("folder/kid-k.vhdr", "kid-k.eeg is missing.")],
                },
        };
        var results = run.Store(_folder);

        var named = WithEmbeddedData(Report.Html(results, anonymise: false));
        var anonymised = WithEmbeddedData(Report.Html(results, anonymise: true));

        foreach (var secret in new[] { "kid-", "clinic", "folder/", "/home" })
        {
            Assert.Contains(secret, named, StringComparison.Ordinal);
            Assert.DoesNotContain(secret, anonymised, StringComparison.Ordinal);
        }
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>The page with each CSV decoded, and without its pictures, whose bytes may spell anything.</summary>
    private static string WithEmbeddedData(string html)
    {
        static string Decode(Match address) =>
            address.Groups[1].Value == "text/csv"
                ? Encoding.UTF8.GetString(Convert.FromBase64String(address.Groups[2].Value))
                : "";
        return DataAddress().Replace(html, Decode);
    }

    [GeneratedRegex("<h2>(.*?)</h2>")]
    private static partial Regex Heading();

    [GeneratedRegex("data:([a-z/]+);base64,([^\"]*)")]
    private static partial Regex DataAddress();
}
