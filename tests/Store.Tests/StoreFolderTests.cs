using System.Text.Json;

namespace AdhdEeg.Store.Tests;

public sealed class StoreFolderTests : StoreFixture
{
    [Theory]
    [InlineData("../outside")]
    [InlineData("a/../../b")]
    [InlineData("/etc/x")]
    [InlineData("a\\b")]
    public void No_name_leaves_the_store(string name)
    {
        Assert.Throws<StoreException>(() => Store.PathOf(name));
        Assert.False(StoreName.IsValid(name));
    }

    [Fact]
    public void A_name_is_claimed_once()
    {
        Assert.True(Store.Claim("a/mark"));
        Assert.False(Store.Claim("a/mark"));
    }

    [Fact]
    public void Racing_coordinators_never_share_a_term()
    {
        var terms = Enumerable.Range(0, 40).AsParallel().WithDegreeOfParallelism(8).Select(_ => Lease.ClaimTerm(Store));
        Assert.Equal(40, terms.Distinct().Count());
    }

    [Fact]
    public void A_new_term_is_above_all_earlier_ones_even_where_some_are_gone()
    {
        Store.Claim("epochs/0000000007");
        Assert.Equal(8, Lease.ClaimTerm(Store));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(20_000)]
    public void A_document_of_any_size_starts_with_its_version_and_reads_back(int keys)
    {
        var document = Enumerable.Range(0, keys).ToDictionary(key => $"key{key}", key => key);
        Store.Write("a/document.json", document);
        var read = Store.Read<OrderedDictionary<string, JsonElement>>("a/document.json");
        Assert.Equal(["formatVersion", "checksum", .. document.Keys], read.Keys);
        Assert.Equal(1, read["formatVersion"].GetInt32());
        Assert.Equal(document.Values, read.Values.Skip(2).Select(value => value.GetInt32()));
    }

    [Theory]
    [InlineData("""{"formatVersion":2}""")]
    [InlineData("""{"inner":{"formatVersion":1},"list":[1],"formatVersion":2}""")]
    public void A_newer_format_is_refused_by_name(string json)
    {
        File.WriteAllText(Store.PathOf("a.json"), json);
        var error = Assert.Throws<StoreException>(() => Store.TryRead<object>("a.json"));
        Assert.Contains("format version 2", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_part_appears_only_when_it_is_committed()
    {
        using var writes = new PendingWrites(Store);
        using var pack = Pack(1);
        var part = writes.AddPart("arrays/k", 0, 1, pack);
        Assert.False(part.IsPresent(Store));
        Assert.Empty(Store.Files("arrays/k"));

        writes.Commit();
        Assert.True(part.IsPresent(Store));
    }

    [Fact]
    public void Writes_that_are_not_committed_leave_no_file()
    {
        using (var writes = new PendingWrites(Store))
        {
            using var pack = Pack(1);
            writes.AddPart("arrays/k", 0, 1, pack);
            Assert.Throws<ArgumentException>(() => writes.Add("arrays/k/index.json", "not an object"));
        }

        Assert.Empty(Directory.GetFiles(Store.Root, "*", SearchOption.AllDirectories));
    }
}
