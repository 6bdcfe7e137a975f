using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Seed.Listings;

/// <summary>
/// A run as lists show it. Its properties are keys of the JSON. Each run keeps its own in a small file, since its
/// manifest and results are large. A run that lacks that, or has changed since, is read once to make it.
/// </summary>
internal sealed record RunListing(string Run, string Dataset, string Method, DateTimeOffset Created, bool Finished)
{
    public string State =>
        this switch
        {
            { Damage: not null } => "damaged",
            { Finished: true } => "finished",
            _ => "unfinished",
        };

    public string? Protocol { get; init; }

    public double? Accuracy { get; init; }

    public double? Auc { get; init; }

    public string? Trouble { get; init; }

    /// <summary>Why it cannot be read, or null.</summary>
    public string? Damage { get; init; }

    /// <summary>The command that resumes it, which depends on who asks.</summary>
    public string? Resume { get; init; }

    /// <summary>Every run, oldest first.</summary>
    public static List<RunListing> All(StoreFolder store) =>
        [.. RunFolder.All(store).Select(Of).OrderBy(run => run.Created)];

    /// <summary>Stores the listing of a run that is in memory anyway.</summary>
    public static RunListing Refresh(RunResults results) =>
        Keep(results.Folder, StampOf(results.Folder), Describe(results));

    public string DescribeAccuracy() =>
        Protocol switch
        {
            Protocols.TestCohort => $"{ReplyText.Percent(Accuracy)} on a test cohort",
            Protocols.AcrossBatches => $"{ReplyText.Percent(Accuracy)} across batches",
            _ => ReplyText.Percent(Accuracy),
        };

    public string DescribeState() => Trouble is null ? State : $"{State}, {Trouble}";

    private static RunListing Of(RunFolder folder)
    {
        var stamp = StampOf(folder);
        if (folder.Store.ReadIfPossible<Kept>(folder.ListingName) is { } kept && kept.Stamp == stamp)
            return kept.Listing;

        // A folder of its own lets go of the run, which the list of all folders would keep in memory.
        // Its store waits for nothing, so that a run which has lost a file holds up no list.
        var listing = Read(new RunFolder(new StoreFolder(folder.Store.Root), folder.Id));

        // What seems damaged may only have been out of reach, so it is looked at again the next time.
        return listing.Damage is null ? Keep(folder, stamp, listing) : listing;
    }

    private static RunListing Keep(RunFolder folder, string stamp, RunListing listing)
    {
        if (folder.Store.Exists(folder.ManifestName))
            folder.Store.WriteIfPossible(folder.ListingName, new Kept(stamp, listing));

        return listing;
    }

    private static UnitFolder ReportUnit(RunFolder folder) => folder.Unit(new Unit(UnitKind.Report).Id);

    /// <summary>Any change to a run ends with a new report.</summary>
    private static string StampOf(RunFolder folder)
    {
        var files = ReportUnit(folder).Results.Take(1).Prepend(folder.ManifestName);
        return string.Join(", ", files.Select(folder.Store.VersionOf).Append(ProgramVersion.Current));
    }

    private static RunListing Read(RunFolder folder)
    {
        var known = new RunListing(folder.Id, "", "", folder.Store.WrittenAt(folder.ManifestName), Finished: false);
        if (!folder.Store.Exists(folder.ManifestName))
            return known with
            {
                Created = folder.Store.WrittenAt(folder.Name),
                Damage = $"{folder.ManifestName} is missing. Run verify, which says how to mend it.",
            };

        try
        {
            known = Unfinished(folder);
            return ReportUnit(folder).IsDone ? Describe(new RunResults(folder)) : known;
        }
        catch (StoreException error)
        {
            return known with { Damage = error.Message };
        }
    }

    private static RunListing Unfinished(RunFolder folder) =>
        new(folder.Id, folder.Run.Dataset.Name, folder.Run.Study.Method, folder.Run.Created, Finished: false);

    private static RunListing Describe(RunResults results)
    {
        if (!results.IsFinished)
            return Unfinished(results.Folder);

        var headline = results.Headline();
        return Unfinished(results.Folder) with
        {
            Finished = true,
            Protocol = headline.Protocol,
            Accuracy = headline.Accuracy,
            Auc = headline.Auc,
            Trouble = headline.Trouble,
        };
    }

    /// <param name="Stamp">Says which state of the run it was made from.</param>
    private sealed record Kept(string Stamp, RunListing Listing);
}
