using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Reading;

/// <summary>
/// Keeps the array files that were read last open. At its limit it closes only the one that has been idle longest.
/// Its lock covers the bookkeeping alone, so threads open and read files side by side.
/// </summary>
internal sealed class OpenFiles(int limit)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, Entry> _byPath = [];

    /// <summary>The files that nobody is reading, with the longest idle first.</summary>
    private readonly LinkedList<Entry> _idle = [];

    /// <summary>The file stays open until the loan is disposed.</summary>
    public Loan Borrow(StoreFolder store, string name)
    {
        var path = store.PathOf(name);
        lock (_lock)
        {
            if (_byPath.TryGetValue(path, out var known))
                return Lend(known);
        }

        var opened = new Entry(path, ArrayFile.Open(store, name));
        lock (_lock)
        {
            var anotherThreadWasFirst = !_byPath.TryAdd(path, opened);
            if (anotherThreadWasFirst)
                opened.File.Dispose();
            return Lend(_byPath[path]);
        }
    }

    /// <summary>Closes every file that nobody is reading.</summary>
    public void CloseIdle() => CloseIdleAbove(0);

    private Loan Lend(Entry entry)
    {
        if (entry.PlaceAmongIdle.List is not null)
            _idle.Remove(entry.PlaceAmongIdle);
        entry.Readers++;
        return new Loan(this, entry);
    }

    private void TakeBack(Entry entry)
    {
        lock (_lock)
        {
            entry.Readers--;
            if (entry.Readers == 0)
                _idle.AddLast(entry.PlaceAmongIdle);
        }

        CloseIdleAbove(limit);
    }

    private void CloseIdleAbove(int count)
    {
        while (RemoveLongestIdle(count) is { } file)
            file.Dispose();
    }

    /// <summary>Null once no more than <paramref name="count"/> files are open, or none is idle.</summary>
    private ArrayFile? RemoveLongestIdle(int count)
    {
        lock (_lock)
        {
            if (_byPath.Count <= count || _idle.First?.Value is not { } entry)
                return null;
            _idle.RemoveFirst();
            _byPath.Remove(entry.Path);
            return entry.File;
        }
    }

    /// <summary>One thread's use of an open file.</summary>
    public readonly struct Loan(OpenFiles owner, Entry entry) : IDisposable
    {
        public ArrayFile File => entry.File;

        public void Dispose() => owner.TakeBack(entry);
    }

    internal sealed class Entry(string path, ArrayFile file)
    {
        public string Path => path;

        public ArrayFile File => file;

        public int Readers { get; set; }

        public LinkedListNode<Entry> PlaceAmongIdle => field ??= new(this);
    }
}
