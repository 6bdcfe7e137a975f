using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Extraction.Bands;
using AdhdEeg.Learning.Features;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Running;

/// <summary>Three simple models, each a logistic regression, scored on a run's own folds.</summary>
internal static class Baselines
{
    private static readonly string[] Demographics = ["age", "sex", "gender"];

    public static BaselineResult Run(string name, RunPlan plan, Inputs inputs, CancellationToken cancellation)
    {
        var (table, names) = name switch
        {
            BaselineNames.Covariance => (
                FeatureTable.Computed(inputs, new CovarianceExtractor(new CovarianceSettings()), cancellation),
                []
            ),
            BaselineNames.ThetaBeta => (ThetaBeta(inputs, cancellation), []),
            _ => Confounds(plan),
        };
        if (table.Width == 0)
            return new BaselineResult([], []);
        using var learner = new FeatureLearner(
            new Study
            {
                Model = new ModelSettings
                {
                    Name = LinearModels.Logistic.Name,
                    C = name == BaselineNames.Covariance ? null : 1,
                },
            },
            table
        );
        return new BaselineResult(
            CrossValidation.Run(
                plan.Protocols,
                learner,
                validationShare: 0,
                cap: null,
                new Fitting(inputs.Study.Seed, cancellation)
            ),
            names
        );
    }

    /// <summary>The logarithm of the power at 4-8 Hz over that at 13-30 Hz, averaged over the electrodes.</summary>
    private static FeatureTable ThetaBeta(Inputs inputs, CancellationToken cancellation)
    {
        var bands = FeatureTable.Computed(
            inputs,
            new BandPowerExtractor(new CovarianceSettings { BandEdgesHz = [4, 8, 13, 30] }),
            cancellation
        );
        var (ratios, electrodes) = (
            new FeatureTable([.. inputs.Recordings.Select((_, recording) => inputs.SegmentsOf(recording))], 1),
            inputs.Electrodes.Count
        );
        foreach (
            var (recording, segment, _, _) in Enumerable.Range(0, inputs.Recordings.Count).SelectMany(bands.ExamplesOf)
        )
        {
            var power = bands[recording, segment].ToArray();
            ratios[recording, segment][0] = Enumerable
                .Range(0, electrodes)
                .Select(electrode => power[electrode] - power[2 * electrodes + electrode])
                .Where(float.IsFinite)
                .DefaultIfEmpty(float.NaN)
                .Average();
        }

        return ratios;
    }

    /// <summary>The audit's flagged factors, age and sex, with no signal at all.</summary>
    private static (FeatureTable Table, IReadOnlyList<string> Names) Confounds(RunPlan plan)
    {
        List<AuditedRecording> audited = [.. plan.Run.Dataset.Recordings.Select(AuditedRecording.Of)];
        var flagged = Audit
            .Of(audited, plan.Run.Study.Evaluate.GroupBy)
            .Where(finding => finding.Flagged)
            .Select(finding => finding.Factor)
            .ToList();
        var factors = Factors
            .Of(audited)
            .Where(factor => flagged.Contains(factor.Name) || Demographics.Contains(factor.Name))
            .ToList();
        var columns = factors
            .SelectMany(factor =>
                factor.Numbers is { } numbers
                    ? [numbers]
                    : factor
                        .Categories!.OfType<string>()
                        .Distinct()
                        .Select(
                            IReadOnlyList<double?> (level) =>
                                [
                                    .. factor.Categories!.Select(own =>
                                        own is null ? (double?)null
                                        : own == level ? 1
                                        : 0
                                    ),
                                ]
                        )
            )
            .ToList();
        var table = new FeatureTable([.. audited.Select(_ => 1)], columns.Count);
        for (var recording = 0; recording < audited.Count; recording++)
        for (var column = 0; column < columns.Count; column++)
            table[recording, 0][column] = (float)(
                columns[column][plan.Participants.SubjectOf(recording)] ?? double.NaN
            );
        return (table, [.. factors.Select(factor => factor.Name)]);
    }
}
