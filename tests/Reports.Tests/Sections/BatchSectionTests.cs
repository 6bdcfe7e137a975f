using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Reports.Tests.Harness;

namespace AdhdEeg.Reports.Tests.Sections;

public sealed class BatchSectionTests : IDisposable
{
    private static readonly MadeRun TwoCaps = new MadeRun("covariance", "evaluate.batch_by=cap").WithColumns(
        ("cap", "old|new|old|new|old|old|old|new|new|new")
    );

    private readonly TempFolder _folder = new();

    [Fact]
    public void Each_batch_has_a_row_and_the_AUC_counts_pairs_within_batches()
    {
        List<Block> blocks = [.. BatchSection.Build(TwoCaps.Input(_folder))];

        // Five of each batch's six pairs are in the right order. Left out, every score is turned over.
        var rows = blocks
            .Table("Each batch")
            .Rows.Select(row => string.Join('|', row.Select(cell => cell.Split('\u00a0')[0])));
        Assert.Equal(["new|2|3|80.0|0.833|20.0|0.167", "old|2|3|60.0|0.833|40.0|0.167"], rows);
        Assert.StartsWith("The column cap names 2 batches.", blocks.Paragraphs()[0], StringComparison.Ordinal);
        Assert.StartsWith(
            "Within batches, the subject-wise AUC is 0.833 (",
            blocks.Paragraphs()[1],
            StringComparison.Ordinal
        );
        Assert.StartsWith("kid-a,ADHD,old,", blocks.Figure("batch-map").CsvLines()[0], StringComparison.Ordinal);
        Assert.Equal(0.2, blocks.Figure("batch-distances").CsvValue("1,3"));
    }

    [Fact]
    public void The_score_across_batches_leads_the_report_and_the_verdict_follows()
    {
        List<Block> blocks = [.. ResultSection.Build(TwoCaps.Input(_folder))];

        Assert.StartsWith(
            "On batches it had not seen, the model classified 30.0 %",
            blocks.Paragraphs(ParagraphStyle.Lead)[0],
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "Verdict: 70 % on unseen children, but 30 % on unseen batches.",
            Assert.Single(blocks.Paragraphs(ParagraphStyle.Warning)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Without_batches_the_section_says_which_order_it_searched()
    {
        List<Block> blocks = [.. BatchSection.Build(new MadeRun().Input(_folder))];

        Assert.Matches(
            "^No hidden batches were found in the order of the subjects' names .* does not rule them out",
            Assert.Single(blocks.Paragraphs())
        );
        Assert.Equal(["batch-map", "batch-distances"], blocks.FigureNames());
    }

    public void Dispose() => _folder.Dispose();
}
