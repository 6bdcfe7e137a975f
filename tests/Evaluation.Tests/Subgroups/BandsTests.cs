using AdhdEeg.Evaluation.Subgroups;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Evaluation.Tests.Subgroups;

public class BandsTests
{
    [Theory]
    [InlineData("age", "7 8 9 10 11 12", "under 9: 0 1|9 to under 11: 2 3|11 and over: 4 5")]
    [InlineData("dose", "0 0 0 0 0 0 0 0 0 0 1 2 3 4", "under 1: 0 1 2 3 4 5 6 7 8 9|1 and over: 10 11 12 13")]
    [InlineData("sex", "1 2 1 -", "1: 0 2|2: 1|(not given): 3")]
    [InlineData("sex", "M f m F", "f: 1 3|M: 0 2")]
    [InlineData("site", "10 9 8 7 6", "6: 4|7: 3|8: 2|9: 1|10: 0")]
    public void A_number_is_cut_into_thirds_and_a_category_keeps_its_values(
        string name,
        string cells,
        string expected
    ) => Assert.Equal(expected, Describe(Bands.Of(Column(name, cells), edges: [])));

    [Fact]
    public void A_band_includes_its_lower_edge_and_an_empty_one_is_dropped() =>
        Assert.Equal("under 9: 0|9 to under 12.5: 1 2", Describe(Bands.Of(Column("age", "8.9 9 12"), [9, 12.5])));

    private static string Describe(List<Subgroup> subgroups) =>
        string.Join(
            '|',
            subgroups.Select(subgroup => $"{subgroup.Name}: {string.Join(' ', subgroup.Subjects.Order())}")
        );

    private static TableColumn Column(string name, string cells) =>
        new(name, cells.Split(' ').Select(cell => cell == "-" ? [] : new Dictionary<string, string> { [name] = cell }));
}
