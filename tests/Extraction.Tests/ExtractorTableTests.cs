using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Tests;

public class ExtractorTableTests
{
    public static TheoryData<string> Names => [.. ExtractorTable.All.Select(extractor => extractor.Name)];

    [Fact]
    public void Each_described_extractor_has_an_implementation_and_no_other_has_one()
    {
        var described = ExtractorTable.All.Select(extractor => extractor.Name);
        var implemented = Extractors.Implemented.Select(extractor => extractor.Name);

        Assert.Equal(described.Order(), implemented.Order());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_extractor_gives_what_its_descriptor_says(string name)
    {
        var descriptor = ExtractorTable.Named(name);
        var study = new StudyRequest { Method = "feature-maps", Set = ["model.features=all"] }.Resolve();

        var extractor = Extractors.Create(name, study);

        Assert.Equal(descriptor.Gives == InputKind.Features, extractor is FeatureExtractor);
        if (extractor is not FeatureExtractor features)
            return;
        var columns = features.Describe(["F3", "F4"]);
        Assert.Equal(descriptor.Components(study.Extract), columns.Select(column => column.Component).Distinct());
        Assert.Empty(descriptor.Measures.Except(columns.Select(column => column.Measure)));
    }
}
