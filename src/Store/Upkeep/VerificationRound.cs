using System.IO.Hashing;
using System.Text;

namespace AdhdEeg.Store.Upkeep;

/// <summary>
/// The last verification of the whole store. Those that check a share take the files in turn, so a share of a tenth
/// has seen every file after ten rounds.
/// </summary>
/// <param name="Number">Counts the rounds.</param>
/// <param name="Unsettled">The damaged files that it left. Every round checks those again.</param>
public sealed record VerificationRound(long Number, IReadOnlyList<string> Unsettled)
{
    private const string Name = "verified.json";

    public static VerificationRound Last(StoreFolder store) =>
        store.ReadIfPossible<VerificationRound>(Name) ?? new VerificationRound(0, []);

    /// <summary>
    /// How many files the last round left damaged, less those whose run or dataset was removed since.
    /// </summary>
    public static int CountUnsettled(StoreFolder store)
    {
        static string OwnersFolder(string file) => string.Join('/', file.Split('/').Take(2));

        return Last(store).Unsettled.Count(file => Directory.Exists(store.PathOf(OwnersFolder(file))));
    }

    /// <summary>Which files the round after this one checks.</summary>
    /// <param name="share">Above 0, and up to 1.</param>
    public Func<string, bool> DueNext(double share)
    {
        var roundsForAll = (long)Math.Max(1, Math.Round(1 / share));
        var unsettled = Unsettled.ToHashSet();
        return file =>
        {
            var place = XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(file));
            return place % roundsForAll == Number % roundsForAll || unsettled.Contains(file);
        };
    }

    /// <summary>Stores the round after this one.</summary>
    public void StoreNext(StoreFolder store, IEnumerable<DamagedFile> damaged)
    {
        var unsettled = damaged.Where(damage => !damage.Settled).Select(damage => damage.File);
        store.WriteIfPossible(Name, new VerificationRound(Number + 1, [.. unsettled]));
    }
}
