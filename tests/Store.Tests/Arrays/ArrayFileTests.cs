using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Store.Tests.Arrays;

public sealed class ArrayFileTests : StoreFixture
{
    [Fact]
    public void Arrays_of_mixed_types_read_back_with_their_tallies_and_are_aligned()
    {
        using var file = ArrayFile.Open(Store, Write());
        Assert.Equal([1, 2, 3], file.ReadAll<byte>("levels"));
        Assert.Equal([0.5, -4], file.ReadAll<double>("times"));
        Assert.Equal(3, file.Counts["images"]);

        var dataStart = file.Length - file.Arrays.Values.Sum(array => array.Bytes);
        Assert.Equal(0, (dataStart + file.Layout("times").Offset) % sizeof(double));
        Assert.True(Assert.Throws<StoreException>(() => file.ReadAll<long>("times")).Damaged);
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_is_damaged()
    {
        var name = Write();
        var bytes = Store.ReadBytes(name);
        Assert.True(Checksum.Holds(Store, name));
        for (var length = 0; length < bytes.Length; length += 7)
        {
            File.WriteAllBytes(Store.PathOf(name), bytes[..length]);
            Assert.True(Assert.Throws<StoreException>(() => ArrayFile.Open(Store, name)).Damaged);
            Assert.False(Checksum.Holds(Store, name));
        }
    }

    private string Write()
    {
        using var pack = new ArrayPack();
        pack.Put<byte>("levels", [1, 2, 3]);
        pack.Put<double>("times", [0.5, -4]);
        pack.Counts["images"] = 3;
        using var writes = new PendingWrites(Store);
        var part = writes.AddPart("arrays/k", 0, 1, pack);
        writes.Commit();
        return part.File;
    }
}
