using AdhdEeg.Learning.Reading;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Tests.Reading;

public sealed class OpenFilesTests : IDisposable
{
    private const int Files = 6;

    private readonly TempFolder _folder = new();
    private readonly OpenFiles _open = new(limit: 3);
    private readonly StoreFolder _store;

    public OpenFilesTests()
    {
        _store = new StoreFolder(_folder[""]);
        for (var number = 0; number < Files; number++)
        {
            using var pack = new ArrayPack();
            pack.Put<float>("number", [number]);
            using var file = File.Create(_folder[$"{number}"]);
            pack.WriteTo(bytes => file.Write(bytes.Span));
        }
    }

    public void Dispose()
    {
        _open.CloseIdle();
        _folder.Dispose();
    }

    [Fact]
    public void At_the_limit_only_the_file_that_has_been_idle_longest_is_closed()
    {
        ArrayFile[] files = [Touch(0), Touch(1), Touch(2)];
        Touch(0);

        Touch(3);

        Assert.Throws<ObjectDisposedException>(() => NumberIn(files[1]));
        Assert.Equal((0, 2), (NumberIn(files[0]), NumberIn(files[2])));
    }

    [Fact]
    public void A_file_that_is_being_read_is_never_closed()
    {
        using var loan = _open.Borrow(_store, "0");

        for (var number = 1; number < Files; number++)
            Touch(number);
        _open.CloseIdle();

        Assert.Equal(0, NumberIn(loan.File));
    }

    [Fact]
    public void Many_threads_read_more_files_than_the_limit() => Parallel.For(0, 5000, turn =>
        {
            using var loan = _open.Borrow(_store, $"{turn % Files}");
            Assert.Equal(turn % Files, NumberIn(loan.File));
        });

    private static int NumberIn(ArrayFile file) => (int)file.ReadAll<float>("number")[0];

    private ArrayFile Touch(int number)
    {
        using var loan = _open.Borrow(_store, $"{number}");
        return loan.File;
    }
}
