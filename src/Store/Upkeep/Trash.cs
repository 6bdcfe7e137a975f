using System.Globalization;

namespace AdhdEeg.Store.Upkeep;

/// <summary>Where files go before they are deleted, so that a removal which raced with a job can be undone.</summary>
internal sealed class Trash(StoreFolder store, DateTimeOffset now)
{
    private readonly string _batch = $"trash/{now.ToUnixTimeSeconds():D12}-{Guid.NewGuid():N}";

    /// <summary>Moves a file or a folder here.</summary>
    public void Take(string name) => StoreException.Guard(store.PathOf(name), () =>
        {
            var (from, to) = (store.PathOf(name), store.PathOf($"{_batch}/{name}"));
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            if (Path.Exists(from))
                Directory.Move(from, to);
        });

    /// <summary>Puts back those of <paramref name="names"/> that any prune took, beside whatever a job has written there since.</summary>
    public void Restore(IReadOnlySet<string> names) => StoreException.Guard(store.Root, () =>
        {
            foreach (var batch in store.Folders("trash"))
            {
                foreach (
                    var folder in ((string[])["prepared", "arrays"])
                        .SelectMany(kind => store.Folders($"trash/{batch}/{kind}").Select(key => $"{kind}/{key}"))
                        .Where(names.Contains)
                )
                {
                    Directory.CreateDirectory(store.PathOf(folder));
                    foreach (
                        var file in store
                            .Files($"trash/{batch}/{folder}")
                            .Where(file => !store.Exists($"{folder}/{file.Name}"))
                    )
                        file.MoveTo(store.PathOf($"{folder}/{file.Name}"), overwrite: true);
                }
            }
        });

    /// <summary>Deletes what has been here for <paramref name="grace"/>.</summary>
    public void Empty(TimeSpan grace)
    {
        foreach (var batch in store.Folders("trash"))
        {
            if (
                long.TryParse(batch.Split('-')[0], CultureInfo.InvariantCulture, out var seconds)
                && seconds <= (now - grace).ToUnixTimeSeconds()
            )
                StoreException.Guard(store.Root, () =>
                    Directory.Delete(store.PathOf($"trash/{batch}"), recursive: true)
                );
        }
    }
}
