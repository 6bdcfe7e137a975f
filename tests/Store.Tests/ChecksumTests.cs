using System.Text.Json.Nodes;

namespace AdhdEeg.Store.Tests;

public sealed class ChecksumTests : StoreFixture
{
    private const string Page = "<html><p>AUC 0.68</p></html>\n";

    private static readonly Score Written = new("ADHD", 0.68);

    [Fact]
    public void No_flipped_bit_changes_what_a_document_says()
    {
        Store.Write("a.json", Written);

        var read = EachBitFlipped("a.json").Select(_ => Store.TryRead<Score>("a.json")).ToList();

        // A flip in the checksum's own key leaves a whole document that looks like an old one.
        Assert.All(read.OfType<Score>(), score => Assert.Equal(Written, score));
        Assert.InRange(read.Count(score => score is not null), 1, 8 * "checksum".Length);
    }

    [Fact]
    public void No_flipped_bit_in_a_page_goes_unseen()
    {
        Store.WritePage("a.html", Page);
        Assert.StartsWith(Page, Store.ReadPage("a.html"), StringComparison.Ordinal);

        foreach (var _ in EachBitFlipped("a.html"))
            Assert.False(Store.HasWholePage("a.html"));
    }

    [Fact]
    public void An_edit_is_seen_wherever_the_editor_puts_the_checksum()
    {
        Store.Write("a.json", Written);
        var checksum = (string)JsonNode.Parse(Store.ReadBytes("a.json"))!["checksum"]!;
        File.WriteAllText(
            Store.PathOf("a.json"),
            $$"""{ "auc": 0.71, "formatVersion": 1, "checksum": "{{checksum}}" }"""
        );

        var error = Assert.Throws<StoreException>(() => Store.Read<Score>("a.json"));

        Assert.Contains("its checksum does not match", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void What_was_stored_before_checksums_opens()
    {
        File.WriteAllText(Store.PathOf("a.json"), """{"formatVersion":1,"diagnosis":"ADHD","auc":0.68}""");
        File.WriteAllText(Store.PathOf("a.html"), Page);

        Assert.Equal(Written, Store.Read<Score>("a.json"));
        Assert.Equal(Page, Store.ReadPage("a.html"));
    }

    /// <summary>Rewrites the file with each of its bits flipped in turn.</summary>
    private IEnumerable<int> EachBitFlipped(string name)
    {
        var whole = Store.ReadBytes(name);
        for (var bit = 0; bit < 8 * whole.Length; bit++)
        {
            byte[] flipped = [.. whole];
            flipped[bit / 8] ^= (byte)(1 << bit % 8);
            File.WriteAllBytes(Store.PathOf(name), flipped);
            yield return bit;
        }
    }

    private sealed record Score(string Diagnosis, double Auc);
}
