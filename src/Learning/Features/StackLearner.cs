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
/// One logistic regression, a member, for each extractor, and a second regression that weighs the members. The second
/// is fitted on subjects, each scored by members that saw neither them nor their family, all within the training fold.
/// </summary>
internal sealed class StackLearner(Inputs inputs) : ILearner
{
    private const int InnerFolds = 5;
    private const string StackWeightsName = "stack.weights";

    private readonly List<MemberInput> _memberInputs =
    [
        .. ModelInputs.Extractors(inputs.Study).Select(extractor => ReadInput(inputs, extractor)),
    ];

    private int Bands => inputs.Study.Extract.Covariance.BandEdgesHz.Count - 1;

    private double MemberC => inputs.Study.Model.C ?? StackModel.DefaultMemberC;

    public IEnumerable<Example> ExamplesOf(int recording) => _memberInputs[0].Table.ExamplesOf(recording);

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting)
    {
        var split = SplitWithin(training, fitting.Seed);
        var members = new List<Member>();
        var heldOutLogits = new List<float[]>();
        foreach (var input in _memberInputs)
        {
            var stored = input.Table.RowsOf(training.Examples);
            var tangent = input.Extractor.UsesTangentSpace ? TangentSpace.Fit(stored, Bands) : null;
            var projected = tangent?.Apply(stored, fitting.Cancellation) ?? stored;
            var scaler = Scaler.Fit(projected);
            var rows = new LabelledRows(scaler.Apply(projected), training.IsAdhd);

            heldOutLogits.Add(ScoreHeldOutSubjects(rows, split, fitting));
            members.Add(new Member(input.Table, tangent, scaler, FitLogistic(rows, MemberC, fitting)));
        }

        var subjectsByMembers = Rows.FromArrays([.. heldOutLogits]).Transposed();
        var subjectIsAdhd = split.ExamplesBySubject.Select(examples => training.IsAdhd[examples[0]]).ToArray();
        var subjects = new LabelledRows(subjectsByMembers, subjectIsAdhd);
        return new Model(members, FitLogistic(subjects, inputs.Study.Model.StackC, fitting));
    }

    public IModel Load(ArrayFile saved)
    {
        var members = new List<Member>();
        foreach (var (index, input) in _memberInputs.Index())
        {
            var tangent = input.Extractor.UsesTangentSpace
                ? new TangentSpace(saved.ReadAll<float>($"member{index}.mean"), Bands)
                : null;
            var scaler = Scaler.Load(saved, $"member{index}.scaler");
            members.Add(new Member(input.Table, tangent, scaler, saved.ReadAll<float>($"member{index}.weights")));
        }

        return new Model(members, saved.ReadAll<float>(StackWeightsName));
    }

    public double? Rehearse(int trainingExamples) => null;

    public void Dispose() { }

    private static MemberInput ReadInput(Inputs inputs, ExtractorDescriptor extractor)
    {
        var study = inputs.Study with { Model = inputs.Study.Model with { Input = extractor.Name } };
        return new MemberInput(extractor, FeatureTable.Stored(inputs with { Study = study }));
    }

    /// <summary>Deals the training subjects into folds, with each family in one.</summary>
    private static InnerSplit SplitWithin(LabelledExamples training, long seed)
    {
        var examplesBySubject = new List<int[]>();
        var subjects = new List<Subject>();
        foreach (var examples in Enumerable.Range(0, training.Count).GroupBy(example => training.Subjects[example]))
        {
            examplesBySubject.Add([.. examples]);
            var family = training.FamilyOf(examples.Key);
            subjects.Add(new Subject(Name: "", training.IsAdhd[examples.First()], family, Recordings: []));
        }

        var splitter = new SubjectSplitter(subjects);
        var all = Enumerable.Range(0, subjects.Count).ToArray();
        var folds = splitter.Deal(all, InnerFolds, SeededRandom.Derive(seed, "stack"));
        var usable = folds.Where(heldOut => heldOut.Count > 0 && splitter.HasBothClasses(all.Except(heldOut)));
        return new InnerSplit(examplesBySubject, [.. usable]);
    }

    private static float[] FitLogistic(LabelledRows rows, double c, Fitting fitting)
    {
        var regression = new LogisticRegression(c);
        regression.Fit(rows, rows, fitting);
        return regression.Weights;
    }

    /// <summary>Each subject's mean logit, from a member that was fitted without that subject's fold.</summary>
    private float[] ScoreHeldOutSubjects(LabelledRows rows, InnerSplit split, Fitting fitting)
    {
        var logits = new float[split.ExamplesBySubject.Count];

        void ScoreFold(int fold)
        {
            var others = Enumerable.Range(0, logits.Length).Except(split.Folds[fold]);
            var training = rows.Take([.. others.SelectMany(subject => split.ExamplesBySubject[subject])]);
            var weights = FitLogistic(training, MemberC, fitting);
            foreach (var subject in split.Folds[fold])
            {
                var examples = split.ExamplesBySubject[subject];
                logits[subject] = (float)examples.Average(row => LinearClassifier.Logit(weights, rows.Rows[row]));
            }
        }

        Cores.For(split.Folds.Count, ScoreFold, fitting.Cancellation);
        return logits;
    }

    private sealed record MemberInput(ExtractorDescriptor Extractor, FeatureTable Table);

    /// <summary>The training subjects' examples, and the subjects that each inner fold holds out.</summary>
    private sealed record InnerSplit(List<int[]> ExamplesBySubject, List<List<int>> Folds);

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

        public float[] Score(Example[] examples, CancellationToken cancellation) =>
            Array.ConvertAll(Logits(examples, cancellation), logit => (float)SpecialFunctions.Logistic(logit));

        /// <summary>The pattern over each member's stored features in turn.</summary>
        public float[] Patterns(Example[] training, CancellationToken cancellation)
        {
            var scores = Array.ConvertAll(Logits(training, cancellation), logit => (float)logit);
            return [.. Members.SelectMany(member => ActivationPatterns.Of(member.Table.RowsOf(training), scores))];
        }

        public void Save(ArrayPack pack)
        {
            pack.Put<float>(StackWeightsName, Weights);
            foreach (var (index, member) in Members.Index())
            {
                if (member.Tangent is { } tangent)
                    pack.Put<float>($"member{index}.mean", tangent.MeanLogarithms);
                member.Scaler.Save(pack, $"member{index}.scaler");
                pack.Put<float>($"member{index}.weights", member.Weights);
            }
        }

        public void Dispose() { }

        private double[] Logits(Example[] examples, CancellationToken cancellation)
        {
            var byMember = Members.Select(member => member.Logits(examples, cancellation)).ToArray();
            var byExample = Rows.FromArrays(byMember).Transposed();
            return
            [
                .. Enumerable.Range(0, examples.Length).Select(row => LinearClassifier.Logit(Weights, byExample[row])),
            ];
        }
    }
}
