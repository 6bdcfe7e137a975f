namespace AdhdEeg.Clustering.Delivery;

/// <summary>
/// Numbers the places in a window of work in flight. New work takes the slot that finished work has left, and so goes
/// to the node that has just made room. Any number of threads may use it.
/// </summary>
public sealed class WindowSlots
{
    private readonly SortedSet<int> _free = [];
    private int _count;

    /// <summary>The lowest free slot, so that a window which has shrunk comes to use its first slots alone.</summary>
    public int Take()
    {
        lock (_free)
        {
            if (_free.Count == 0)
                return _count++;

            var slot = _free.Min;
            _free.Remove(slot);
            return slot;
        }
    }

    public void Free(int slot)
    {
        lock (_free)
            _free.Add(slot);
    }
}
