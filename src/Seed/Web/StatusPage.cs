using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Seed.Listings;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Fluid;
using static System.FormattableString;
using Values = System.Collections.Generic.Dictionary<string, object?>;

namespace AdhdEeg.Seed.Web;

/// <summary>Fills status.liquid, which escapes every value.</summary>
internal static class StatusPage
{
    private const int MostEndedJobs = 20;
    private const int MostRuns = 100;

    private static readonly HtmlEncoder Escaping = HtmlEncoder.Create(UnicodeRanges.All);
    private static readonly Lazy<IFluidTemplate> Template = new(Load);

    /// <summary>The page, and a content security policy that lets it run its own script and load only itself.</summary>
    public static (string Html, string Policy) Render(ClusterStatus status)
    {
        var nonce = RandomNumberGenerator.GetHexString(32);
        var newestFirst = status.Jobs.Jobs.Reverse().ToLookup(job => job.Outcome is null);
        var jobs = newestFirst[true].Concat(newestFirst[false].Take(MostEndedJobs));

        var context = new TemplateContext()
            .SetValue("nonce", nonce)
            .SetValue("version", ProgramVersion.Current)
            .SetValue("time", Invariant($"{DateTimeOffset.UtcNow:u}"))
            .SetValue("problems", status.Problems)
            .SetValue("space", Space(status.Space))
            .SetValue("nodes", status.Nodes.Select(NodeRow).ToList())
            .SetValue("jobs", jobs.Select(JobRow).ToList())
            .SetValue("datasets", status.Datasets.Select(DatasetRow).ToList())
            .SetValue("runs", status.Runs.Reverse().Take(MostRuns).Select(RunRow).ToList())
            .SetValue("olderRuns", Math.Max(0, status.Runs.Count - MostRuns));

        var policy =
            $"default-src 'none'; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'; connect-src 'self'; "
            + "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        return (Template.Value.Render(context, Escaping), policy);
    }

    private static IFluidTemplate Load()
    {
        using var source = new StreamReader(typeof(StatusPage).Assembly.GetManifestResourceStream("status.liquid")!);
        return new FluidParser().Parse(source.ReadToEnd());
    }

    private static string Minute(DateTimeOffset time) => Invariant($"{time.UtcDateTime:yyyy-MM-dd HH:mm}");

    private static int Percent(double share) => (int)Math.Round(100 * share);

    private static Values Space(StoreSpace? space)
    {
        if (space is null)
            return new() { ["text"] = "The store's free space is not known." };

        var used = Percent(1 - (double)space.FreeBytes / space.SizeBytes);
        return new()
        {
            ["text"] = $"{used} % in use, {ReplyText.Size(space.FreeBytes)} free of {ReplyText.Size(space.SizeBytes)}",
            ["usedPercent"] = used,
        };
    }

    private static Values NodeRow(NodeListing node) =>
        new()
        {
            ["address"] = node.Address.Split('@')[^1],
            ["roles"] = string.Join(", ", node.Roles),
            ["status"] = node.Status,
            ["remark"] = node.Remark(),
            ["isBad"] = !node.Reachable,
        };

    private static Values JobRow(JobView job) =>
        new()
        {
            ["id"] = job.Id,
            ["submitted"] = Minute(job.Submitted),
            ["user"] = job.SubmittedBy,
            ["aim"] = JobText.Aim(job),
            ["state"] = JobText.State(job),
            ["percent"] = job.Progress is { } progress ? Percent(progress.Fraction) : null,
            ["notice"] = job.Progress?.Notice,
            ["error"] = job.State == JobState.Cancelled ? null : job.Outcome?.Error,
        };

    private static Values DatasetRow(DatasetListing dataset) =>
        new()
        {
            ["name"] = dataset.Dataset,
            ["isReadable"] = dataset.Damage is null,
            ["version"] = dataset.Version,
            ["recordings"] = dataset.Recordings,
            ["size"] = ReplyText.Size(dataset.Bytes),
            ["built"] = Minute(dataset.Created),
            ["remark"] = dataset.Remark(),
            ["error"] = dataset.Damage ?? (dataset.Nightly ? dataset.Failure?.Cause : null),
        };

    private static Values RunRow(RunListing run) =>
        new()
        {
            ["id"] = run.Run,
            ["report"] = run.Finished ? $"runs/{Uri.EscapeDataString(run.Run)}/report.html" : null,
            ["method"] = run.Method,
            ["accuracy"] = run.DescribeAccuracy(),
            ["auc"] = ReplyText.Auc(run.Auc),
            ["state"] = run.DescribeState(),
            ["started"] = Minute(run.Created),
            ["error"] = run.Damage,
        };
}
