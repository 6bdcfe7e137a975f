using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Classifiers;
using AdhdEeg.Signal;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Models;
using MathNet.Numerics;

namespace AdhdEeg.Learning.Features;

/// <summary>
/// One logistic regression for each input, with covariance taken in the tangent space, and a second one that weighs them.
/// That is fitted on subjects, each scored by members that saw neither them nor their family, all within the training fold.
/// </summary>
internal sealed class StackLearner : ILearner
{
    private const int InnerFolds = 5;

    private readonly Study _study;
    private readonly List<(ExtractorDescriptor Extractor, FeatureTable Table)> _inputs;

    public StackLearner(Inputs inputs)
    {
        _study = inputs.Study;
        _inputs =
        [
            .. ModelInputs
                .Extractors(_study)
                .Select(extractor =>
                    (
                        extractor,
                        FeatureTable.Stored(
                            inputs with
                            {
                                Study = _study with { Model = _study.Model with { Input = extractor.Name } },
                            }
                        )
                    )
                ),
        ];
    }

    private int Bands => _study.Extract.Covariance.BandEdgesHz.Count - 1;

    public IEnumerable<Example> ExamplesOf(int recording) => _inputs[0].Table.ExamplesOf(recording);

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting)
    {
        var subjects = Enumerable
            .Range(0, training.Count)
            .GroupBy(example => training.Subjects[example])
            .Select(own => own.ToArray())
            .ToList();
        var splitter = new SubjectSplitter([
            .. subjects.Select(own => new Subject(
                "",
                training.IsAdhd[own[0]],
                training.FamilyOf(training.Subjects[own[0]]),
                []
            )),
        ]);
        int[] all = [.. Enumerable.Range(0, subjects.Count)];
        var folds = splitter
            .Deal(all, InnerFolds, SeededRandom.Derive(fitting.Seed, "stack"))
            .Where(fold => fold.Count > 0 && splitter.HasBothClasses(all.Except(fold)))
            .ToList();

        var (members, opinions) = (new List<Member>(), new Rows(subjects.Count, _inputs.Count));
        foreach (var (index, (extractor, table)) in _inputs.Index())
        {
            var rows = table.RowsOf(training.Examples);
            var tangent = extractor.UsesTangentSpace ? TangentSpace.Fit(rows, Bands) : null;
            rows = tangent?.Apply(rows, fitting.Cancellation) ?? rows;
            var scaler = Scaler.Fit(rows);
            rows = scaler.Apply(rows);
            float[] Weights(int[] examples) =>
                FitLogistic(
                    new LabelledRows(rows.Take(examples), [.. examples.Select(example => training.IsAdhd[example])]),
                    _study.Model.C ?? StackModel.DefaultMemberC,
                    fitting
                );
            Cores.For(
                folds.Count,
                fold =>
                {
                    var weights = Weights([.. all.Except(folds[fold]).SelectMany(subject => subjects[subject])]);
                    foreach (var subject in folds[fold])
                        opinions[subject][index] = (float)
                            subjects[subject].Average(example => LinearClassifier.Logit(weights, rows[example]));
                },
                fitting.Cancellation
            );
            members.Add(new Member(table, tangent, scaler, Weights([.. Enumerable.Range(0, training.Count)])));
        }

        return new Model(
            members,
            FitLogistic(
                new LabelledRows(opinions, [.. splitter.Subjects.Select(subject => subject.IsAdhd)]),
                _study.Model.StackC,
                fitting
            )
        );
    }

    public IModel Load(ArrayFile saved) =>
        new Model(
            [
                .. _inputs.Select(
                    (input, index) =>
                        new Member(
                            input.Table,
                            input.Extractor.UsesTangentSpace
                                ? new TangentSpace(saved.ReadAll<float>($"member{index}.mean"), Bands)
                                : null,
                            Scaler.Load(saved, $"member{index}.scaler"),
                            saved.ReadAll<float>($"member{index}.weights")
                        )
                ),
            ],
            saved.ReadAll<float>("stack.weights")
        );

    public double? Rehearse() => null;

    public void Dispose() { }

    private static float[] FitLogistic(LabelledRows rows, double c, Fitting fitting)
    {
        var regression = new LogisticRegression(c);
        regression.Fit(rows, rows, fitting);
        return regression.Weights;
    }

    private sealed record Member(FeatureTable Table, TangentSpace? Tangent, Scaler Scaler, float[] Weights)
    {
        public float[] Logits(Example[] examples, CancellationToken cancellation)
        {
            var stored = Table.RowsOf(examples);
            var rows = Scaler.Apply(Tangent?.Apply(stored, cancellation) ?? stored);
            return rows.Map(row => LinearClassifier.Logit(Weights, rows[row]), cancellation);
        }
    }

    private sealed record Model(List<Member> Members, float[] Weights) : IModel
    {
        public FitDetails Details => new();

        public float[] Score(Example[] examples, CancellationToken cancellation)
        {
            var logits = Members.ConvertAll(member => member.Logits(examples, cancellation));
            return
            [
                .. examples.Select(
                    (_, example) =>
                        (float)
                            SpecialFunctions.Logistic(
                                LinearClassifier.Logit(Weights, [.. logits.Select(member => member[example])])
                            )
                ),
            ];
        }

        public void Save(ArrayPack pack)
        {
            pack.Put<float>("stack.weights", Weights);
            foreach (var (index, member) in Members.Index())
            {
                if (member.Tangent is { } tangent)
                    pack.Put<float>($"member{index}.mean", tangent.MeanLogarithms);
                member.Scaler.Save(pack, $"member{index}.scaler");
                pack.Put<float>($"member{index}.weights", member.Weights);
            }
        }

        public void Dispose() { }
    }
}
