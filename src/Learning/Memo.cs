namespace AdhdEeg.Learning;

/// <summary>
/// Keeps the last few results of a costly step that several units share. A key must cover all that its result
/// depends on, so that finding one changes nothing but the time.
/// </summary>
internal sealed class Memo<T>(int capacity)
{
    private readonly OrderedDictionary<string, T> _results = [];

    public T Get(string key, Func<T> compute)
    {
        lock (_results)
        {
            if (_results.TryGetValue(key, out var known))
                return known;
            if (_results.Count == capacity)
                _results.RemoveAt(0);

            var result = compute();
            _results[key] = result;
            return result;
        }
    }
}
