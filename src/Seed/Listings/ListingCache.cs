using AdhdEeg.Store;
using Microsoft.Extensions.Caching.Memory;

namespace AdhdEeg.Seed.Listings;

/// <summary>
/// The few facts that lists need of large documents. The status page asks for them every few seconds.
/// </summary>
internal static class ListingCache
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);
    private static readonly MemoryCache Entries = new(new MemoryCacheOptions());

    /// <summary>
    /// What <paramref name="read"/> makes of a document. It is read again if it has been written since.
    /// </summary>
    public static T? Of<T>(StoreFolder store, string document, Func<T?> read)
        where T : class => Entries.GetOrCreate((typeof(T), store.Root, store.VersionOf(document)), entry =>
        {
            entry.AbsoluteExpirationRelativeToNow = Lifetime;
            return read();
        });
}
