using AdhdEeg.Store.Arrays;
using Microsoft.Win32.SafeHandles;

namespace AdhdEeg.Store.Tests;

/// <summary>What the store does for the sake of NFS. No NFS server is used, so its errors are made here.</summary>
public sealed class SharedFolderTests : StoreFixture
{
    [Fact]
    public void A_stale_handle_is_replaced_by_one_on_the_file_that_has_the_name_now()
    {
        Store.WriteBytes("part", new byte[3]);
        using var file = Store.Open("part");
        Store.WriteBytes("part", new byte[5]);

        long LengthUnlessReplaced(SafeFileHandle handle, int _) =>
            RandomAccess.GetLength(handle) == 5 ? 5 : throw StaleHandle();

        Assert.Equal(3, file.Length);
        Assert.Equal(5, file.Use(LengthUnlessReplaced, argument: 0));
        Assert.Equal(5, file.Length);
    }

    [Fact]
    public void A_handle_that_stays_stale_ends_as_an_error_that_names_the_file()
    {
        Store.WriteBytes("part", new byte[3]);
        using var file = Store.Open("part");

        var error = Assert.Throws<StoreException>(() => file.Use((_, _) => throw StaleHandle(), argument: 0));

        Assert.Equal($"{Store.PathOf("part")}: it cannot be read: Stale file handle", error.Message);
    }

    [Fact]
    public void An_equal_part_is_left_alone_and_a_damaged_one_is_replaced()
    {
        var parts = StoreRecording("a", "key").AllParts.Select(part => part.File).ToList();
        File.AppendAllText(Store.PathOf(parts[1]), "x");
        File.SetLastWriteTimeUtc(Store.PathOf(parts[0]), DateTime.UnixEpoch);

        StoreRecording("a", "key");

        Assert.Equal(DateTimeOffset.UnixEpoch, Store.WrittenAt(parts[0]));
        Assert.True(Checksum.Holds(Store, parts[1]));
        Assert.Empty(Directory.GetFiles(Store.Root, "*.tmp", SearchOption.AllDirectories));
    }

    private static IOException StaleHandle() => new("Stale file handle", SystemErrors.StaleHandle);
}
