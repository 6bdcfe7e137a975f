namespace AdhdEeg.Clustering;

/// <summary>
/// Decides whose turn it is, among jobs that want the same threads or trainers. A job that has had little time goes
/// first, so a short job waits only for a piece of work that has begun. Longer jobs share evenly.
/// It is not thread-safe.
/// </summary>
public sealed class FairShares(TimeProvider clock)
{
    /// <summary>A job that has had less than this may be a short one.</summary>
    public static readonly TimeSpan Allowance = TimeSpan.FromMinutes(1);

    /// <summary>A job that has had nothing for this long has ended, or has waited enough to count as new.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(10);

    private readonly Dictionary<string, Account> _accounts = [];

    /// <summary>Of several jobs, the one with the lowest rank is next.</summary>
    public (TimeSpan TimeUsed, int Running, long LastChange) RankOf(string job)
    {
        var account = _accounts.GetValueOrDefault(job);
        var used = UsedUntilNow(account);
        return (used < Allowance ? used : Allowance, account.Running, account.LastChange);
    }

    public bool MayBeShort(string job) => RankOf(job).TimeUsed < Allowance;

    /// <summary>Notes that a piece of the job's work has begun.</summary>
    public void Begin(string job)
    {
        if (!_accounts.ContainsKey(job))
            ForgetIdleJobs();

        Change(job, running: +1);
    }

    public void End(string job) => Change(job, running: -1);

    private TimeSpan UsedUntilNow(Account account) =>
        account.Running == 0 ? account.Used : account.Used + account.Running * clock.GetElapsedTime(account.LastChange);

    private void Change(string job, int running)
    {
        var account = _accounts.GetValueOrDefault(job);
        _accounts[job] = new Account(UsedUntilNow(account), account.Running + running, clock.GetTimestamp());
    }

    private void ForgetIdleJobs()
    {
        foreach (var (job, account) in _accounts)
        {
            if (account.Running == 0 && clock.GetElapsedTime(account.LastChange) > Memory)
                _accounts.Remove(job);
        }
    }

    /// <param name="Used">The time that its pieces had taken together, at the last change.</param>
    /// <param name="Running">How many pieces are in hand.</param>
    /// <param name="LastChange">The timestamp at which a piece last began or ended.</param>
    private readonly record struct Account(TimeSpan Used, int Running, long LastChange);
}
