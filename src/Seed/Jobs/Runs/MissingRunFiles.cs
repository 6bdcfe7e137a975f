using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store;
using AdhdEeg.Store.Runs;
using AdhdEeg.Store.Upkeep;

namespace AdhdEeg.Seed.Jobs.Runs;

/// <summary>
/// Finds the results and weights that finished runs have lost. Only a run's plan says which units it should have.
/// A report that is gone is no loss, since <c>report</c> writes it again.
/// </summary>
internal static class MissingRunFiles
{
    public static List<DamagedFile> InStore(StoreFolder store)
    {
        // Each run is read through a folder of its own, so that only one is in memory at a time.
        var ids = RunFolder.All(store).Select(run => run.Id);
        return [.. ids.SelectMany(id => Of(new RunFolder(store, id))).Select(DamagedFile.Missing)];
    }

    /// <summary>Their names in the store. An unfinished run has lost nothing.</summary>
    public static List<string> Of(RunFolder folder)
    {
        try
        {
            var report = folder.Unit(new Unit(UnitKind.Report).Id).TryReadResult<ReportResult>();
            return report is not null && folder.Store.Exists(folder.ManifestName)
                ? [.. OfFinished(folder, report)]
                : [];
        }
        catch (StoreException error) when (error.Damaged || error.Refused)
        {
            // The check of the files that are there names that one.
            return [];
        }
    }

    private static IEnumerable<string> OfFinished(RunFolder folder, ReportResult report)
    {
        var results = RunResults.ToGoOn(folder);
        var planned = results.Plan.Stages.SelectMany(stage => stage).Where(unit => unit.Kind != UnitKind.Audit);

        // Without its audit, the later units of an audited run are not known.
        var hasLostAudit = report.Audited && results.Audit is null;
        foreach (var unit in hasLostAudit ? [new Unit(UnitKind.Audit)] : planned)
        {
            if (!folder.Unit(unit.Id).Results.Any())
                yield return $"{folder.Name}/units/{unit.Id}/result";
        }

        var weights = folder.Unit(new Unit(UnitKind.Final).Id).TryReadResult<FoldResult>()?.Weights;
        if (weights is not null && !folder.Store.Exists(weights))
            yield return weights;
    }
}
