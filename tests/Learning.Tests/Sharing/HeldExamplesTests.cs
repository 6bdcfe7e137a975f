using System.Runtime.InteropServices;
using AdhdEeg.Learning.Classifiers;
using AdhdEeg.Learning.Features;
using AdhdEeg.Signal;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Tests.Sharing;

public sealed class HeldExamplesTests
{
    private const int Examples = 40;
    private const int Features = 6;

    public static TheoryData<string> Classifiers =>
        [
            .. ModelTable
                .All.Where(model => model is { CanSelectFeatures: true, IsNetwork: false })
                .Select(model => model.Name),
        ];

    [Theory]
    [MemberData(nameof(Classifiers))]
    public void A_classifier_says_that_it_holds_examples_if_its_weights_have_their_values(string name)
    {
        var random = new SeededRandom(1);
        float[] values = [.. Enumerable.Range(0, Examples * Features).Select(_ => (float)random.NextGaussian(0, 1))];
        bool[] isAdhd = [.. Enumerable.Range(0, Examples).Select(example => example % 2 == 0)];
        var rows = new LabelledRows(new Rows(Examples, Features, [.. values]), isAdhd);
        var classifier = Learners.Classifier(new Study { Model = new() { Name = name } });
        classifier.Fit(rows, rows, new Fitting(1, CancellationToken.None));

        using var pack = new ArrayPack();
        using var saved = new MemoryStream();
        classifier.Save(pack);
        pack.WriteTo(bytes => saved.Write(bytes.Span));

        var held = MemoryMarshal.Cast<byte, float>(saved.ToArray()).ToArray().ToHashSet();
        var holdsAnExample = values.Chunk(Features).Any(example => example.All(held.Contains));
        Assert.Equal(holdsAnExample, ModelTable.Named(name).HeldExamples is not null);
    }
}
