using System.Diagnostics;
using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Bands;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Running;

/// <summary>Three simple models, each a logistic regression, scored on a run's own folds.</summary>
internal sealed class Baselines(RunResults results, CancellationToken cancellation)
{
    private static readonly string[] Demographics = ["age", "sex", "gender"];

    /// <summary>The covariance method as it comes, whatever the run's own study sets.</summary>
    private static readonly Study CovarianceStudy = new()
    {
        Model = new ModelSettings { Name = LinearModels.Logistic.Name, Input = BandArrays.Covariance.Name },
    };

    /// <summary>A handful of features needs far less of a penalty than covariance's hundreds.</summary>
    private static readonly Study FewFeaturesStudy = new()
    {
        Model = new ModelSettings { Name = LinearModels.Logistic.Name, C = 1 },
    };

    private RunPlan Plan => results.Plan;

    public BaselineResult Run(string name)
    {
        switch (name)
        {
            case BaselineNames.Covariance:
                return new BaselineResult(CrossValidate(CovarianceStudy, CovarianceFeatures()), Inputs: []);
            case BaselineNames.ThetaBeta:
                return new BaselineResult(CrossValidate(FewFeaturesStudy, ThetaBetaRatios()), Inputs: []);
            case BaselineNames.Confounds:
                return RunOnConfounds();
            default:
                throw new UnreachableException($"There is no baseline named {name}.");
        }
    }

    /// <summary>Whether a recording's stored covariance is what this baseline would compute: its key says so.</summary>
    private static bool HasStandardCovariance(DatasetRecording recording)
    {
        var extractor = BandArrays.Covariance.Name;
        var standardKey = ContentKeys.Arrays(recording.Prepared.Signal.Key, extractor, CovarianceStudy);
        return recording.Arrays.TryGetValue(extractor, out var stored) && stored.Key == standardKey;
    }

    /// <summary>The mean over electrodes of log theta power less log beta power.</summary>
    /// <param name="logPowers">Each electrode's log power in theta, then in alpha, then in beta.</param>
    private static float ThetaBetaRatio(ReadOnlySpan<float> logPowers)
    {
        var electrodes = logPowers.Length / 3;
        var theta = logPowers[..electrodes];
        var beta = logPowers[^electrodes..];
        var ratios = new float[electrodes];
        for (var electrode = 0; electrode < electrodes; electrode++)
            ratios[electrode] = theta[electrode] - beta[electrode];
        return ratios.Where(float.IsFinite).DefaultIfEmpty(float.NaN).Average();
    }

    /// <summary>A number is one column, and a category a column of 0 and 1 for each of its values.</summary>
    private static List<IReadOnlyList<double?>> ToColumns(Factor factor)
    {
        if (factor.Numbers is { } numbers)
            return [numbers];

        var columns = new List<IReadOnlyList<double?>>();
        foreach (var level in factor.Categories!.OfType<string>().Distinct())
            columns.Add([.. factor.Categories!.Select(category => Indicator(category, level))]);
        return columns;
    }

    private static double? Indicator(string? category, string level)
    {
        if (category is null)
            return null;
        return category == level ? 1 : 0;
    }

    private List<Predictions> CrossValidate(Study study, FeatureTable table)
    {
        using var learner = new FeatureLearner(study, table);
        var fitting = new Fitting(Plan.Run.Study.Seed, cancellation);
        return CrossValidation.Run(Plan.Protocols, learner, validationShare: 0, cap: null, fitting);
    }

    /// <summary>Read from the dataset where its build has computed them. Each is of one segment alone.</summary>
    private FeatureTable CovarianceFeatures()
    {
        var inputs = Inputs.ForRun(results, CovarianceStudy);
        return inputs.Recordings.All(HasStandardCovariance)
            ? FeatureTable.Stored(inputs)
            : FeatureTable.Computed(inputs, new CovarianceExtractor(CovarianceStudy.Extract.Covariance), cancellation);
    }

    /// <summary>The logarithm of the power at 4-8 Hz over that at 13-30 Hz, for each segment.</summary>
    private FeatureTable ThetaBetaRatios()
    {
        var inputs = Inputs.ForRun(results, FewFeaturesStudy);
        var extractor = new BandPowerExtractor(new CovarianceSettings { BandEdgesHz = [4, 8, 13, 30] });
        var logPowers = FeatureTable.Computed(inputs, extractor, cancellation);
        var ratios = FeatureTable.Blank(inputs, width: 1);
        for (var recording = 0; recording < inputs.Recordings.Count; recording++)
        {
            for (var segment = 0; segment < inputs.SegmentsOf(recording); segment++)
                ratios[recording, segment][0] = ThetaBetaRatio(logPowers[recording, segment]);
        }

        return ratios;
    }

    /// <summary>Learns from the audit's flagged factors, the batch, age and sex, with no signal at all.</summary>
    private BaselineResult RunOnConfounds()
    {
        var factors = Confounds();
        var columns = factors.SelectMany(ToColumns).ToList();
        if (columns.Count == 0)
            return new BaselineResult(Repeats: [], Inputs: []);

        // Each recording is one example, with its subject's values.
        var recordings = Plan.Run.Dataset.Recordings.Count;
        var table = new FeatureTable(segments: [.. Enumerable.Repeat(1, recordings)], columns.Count);
        for (var recording = 0; recording < recordings; recording++)
        {
            var subject = Plan.Participants.SubjectOf(recording);
            for (var column = 0; column < columns.Count; column++)
                table[recording, 0][column] = (float)(columns[column][subject] ?? double.NaN);
        }

        return new BaselineResult(CrossValidate(FewFeaturesStudy, table), [.. factors.Select(factor => factor.Name)]);
    }

    private List<Factor> Confounds()
    {
        var flagged = results.AuditFindings.Where(finding => finding.Flagged).Select(finding => finding.Factor);
        var wanted = flagged.Concat(Demographics).Append(Factors.HiddenBatch).ToHashSet();
        if (Plan.Batches is { Groups.Count: > 0 })
            wanted.Add(Factors.Batch);
        return [.. results.AuditedFactors().Where(factor => wanted.Contains(factor.Name))];
    }
}
