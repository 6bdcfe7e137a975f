using AdhdEeg.Cli.Tests.Harness;
using AdhdEeg.Recordings.Synthetic;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace AdhdEeg.Cli.Tests.Commands;

/// <summary>The quality page, in a real browser.</summary>
public sealed class QualityPageTests : IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private static readonly SyntheticOptions Options = new()
    {
        SubjectsPerClass = 4,
        Seconds = 40,
        AdhdBlinkFactor = 2,
        BlinkSize = 2.5,
    };

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_worst_child_comes_first_and_the_rows_sort_filter_and_open()
    {
        WriteCohort();
        var inspected = await _lab.Run(
            ["inspect", "cohort", "--report", "--json", .. Lab.Set("prepare.clean=standard")],
            exitCode: 3
        );
        Assert.Equal(_lab["cohort-quality.html"], (string)inspected.Json["report"]!);

        await Browse(_lab["cohort-quality.html"], async page =>
        {
            var names = page.Locator("tbody tr:visible td:first-child");
            await Expect(names).ToHaveCountAsync(10);
            await Expect(page.Locator("#child")).ToContainTextAsync("Left out Control/short.edf: it is too short");

            await page.Keyboard.PressAsync("ArrowDown");
            await Expect(page.Locator("#child h2")).ToHaveTextAsync(Markup);
            await Expect(page.Locator("#child h3")).ToContainTextAsync(Markup);
            await Expect(page.Locator("#child")).ToContainTextAsync("Interpolated: C3 (flat)");
            await Expect(page.Locator("#child figure svg")).ToHaveCountAsync(5);

            await page.GetByRole(AriaRole.Button, new() { Name = "Blinks a minute" }).ClickAsync();
            var rates = await page.Locator("tbody td:nth-child(8)").AllTextContentsAsync();
            Assert.Equal("–", rates[^1]);
            Assert.Equal(rates.SkipLast(1).OrderByDescending(double.Parse), rates.SkipLast(1));
            await Expect(page.Locator("#child h2")).ToHaveTextAsync(await names.First.InnerTextAsync());

            await page.GetByRole(AriaRole.Searchbox).FillAsync("control");
            await Expect(names).ToHaveCountAsync(5);
        });
    }

    [Fact]
    public async Task It_does_not_replace_a_file_that_is_no_page()
    {
        WriteCohort();
        File.WriteAllText(_lab["labels.tsv"], "kept");

        await _lab.Run(["inspect", "cohort", "--report", "labels.tsv"], exitCode: 2);

        Assert.Equal("kept", File.ReadAllText(_lab["labels.tsv"]));
    }

    [Fact]
    public async Task A_report_links_to_it_and_an_anonymised_one_has_no_names()
    {
        WriteCohort();
        var settings = Lab.Set("prepare.clean=standard evaluate.folds=2 evaluate.repeats=1");
        var run = await _lab.Run(["run", "cohort", "--method", "covariance", "--json", .. settings], exitCode: 3);
        await _lab.Json("report", "latest", "--anonymise", "--out", "shared/a #1.html");

        await Browse((string)run.Json["report"]!, async page =>
        {
            await page.GetByText("The quality page").ClickAsync();
            await page.GetByText(Markup).ClickAsync();
            await Expect(page.Locator("#child figure svg")).ToHaveCountAsync(5);
        });
        await Browse(_lab["shared/a #1.html"], async page =>
        {
            await page.GetByText("The quality page").ClickAsync();
            await page.Locator("tbody tr").Nth(1).ClickAsync();
            await Expect(page.Locator("#child figure svg")).ToHaveCountAsync(5);
            Assert.DoesNotMatch(@"onerror|short\.edf", await page.ContentAsync());
        });
    }

    /// <summary>Nothing may go wrong on the page, and it may load nothing but files.</summary>
    private static Task Browse(string file, Func<IPage, Task> use) => Browser.Open(file, async (page, events) =>
        {
            await use(page);
            Assert.All(events, happened => Assert.Matches(@"^file:.*\.html$", happened));
        });

    /// <summary>Eight sound children, one who is named like markup and moves, and one who is too short.</summary>
    private void WriteCohort()
    {
        _lab.Cohort(Options, "cohort");
        EdfWriter.Write(
            _lab["cohort/Control/short.edf"],
            SyntheticCohort.Subject(Options with { Seconds = 2 }, 20, adhd: false)
        );

        var calm = SyntheticCohort.Subject(Options, 21, adhd: true);
        void Fill(int channel, long start, Span<double> samples)
        {
            calm.Fill(channel, start, samples);
            for (var at = 0; at < samples.Length; at++)
            {
                var seconds = (start + at) / calm.RateHz;
                var movement = (int)seconds % 15 == 2 ? 600 * Math.Sin(Math.Tau * 2 * seconds) : 0;
                samples[at] = calm.Labels[channel] == "C3" ? 0 : samples[at] + movement;
            }
        }

        Directory.CreateDirectory(_lab[$"cohort/ADHD/{Markup}"]);
        EdfWriter.Write(_lab[$"cohort/ADHD/{Markup}/rest.edf"], calm with { Fill = Fill });
    }
}
