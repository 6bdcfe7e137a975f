using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Tests;

/// <summary>Every model and extractor is described in full, and in one place.</summary>
public class DescriptorTests
{
    /// <summary>The keys that choose a model and its arrays, or that every model uses.</summary>
    private static readonly string[] KeysOfEveryStudy =
    [
        "extract.arrays",
        "model.name",
        "model.components",
        "model.channels",
    ];

    /// <summary>Names that are also the word for something else, such as a measure, an array or a figure.</summary>
    private static readonly string[] CommonWords = ["covariance", "connectivity", "signal", "stack", "tree"];

    private static readonly List<string> ModelNames = [.. ModelTable.All.Select(model => model.Name)];
    private static readonly List<string> ExtractorNames = [.. ExtractorTable.All.Select(extractor => extractor.Name)];

    public static TheoryData<string> Models => [.. ModelNames];

    public static TheoryData<string> Extractors => [.. ExtractorNames];

    [Fact]
    public void Every_descriptor_is_in_its_table_under_a_name_of_its_own()
    {
        var choosable = Declared<ModelDescriptor>().Where(model => !model.IsOutside);
        Assert.Equal(choosable.Select(model => model.Name).Order(), ModelNames.Order());
        Assert.Equal(
            Declared<ExtractorDescriptor>().Select(extractor => extractor.Name).Order(),
            ExtractorNames.Order()
        );
        Assert.Distinct(ModelNames);
        Assert.Distinct(ExtractorNames);
    }

    [Fact]
    public void The_docs_list_the_same_models_and_extractors()
    {
        Assert.Equal(ModelNames.Order(), Repository.DocumentedUnder("Models").Order());
        Assert.Equal(ExtractorNames.Order(), Repository.DocumentedUnder("Extractors").Order());
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_model_has_a_sentence_that_names_it(string name)
    {
        var sentence = ModelTable.Named(name).Sentence(StudyOfModel(name));

        AssertIsSentence(sentence);
        Assert.Contains(name, sentence, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [MemberData(nameof(Extractors))]
    public void An_extractor_has_a_sentence_of_its_own(string name)
    {
        var sentence = ExtractorTable.Named(name).Sentence(new Study());

        AssertIsSentence(sentence);
        Assert.Single(ExtractorTable.All, extractor => extractor.Sentence(new Study()) == sentence);
    }

    [Theory]
    [MemberData(nameof(Extractors))]
    public void A_recipe_has_a_version_and_changes_with_every_setting_that_its_extractor_uses(string name)
    {
        var extractor = ExtractorTable.Named(name);
        var study = StudyOfExtractor(name);
        string Recipe(Study of) => JsonSerializer.Serialize(extractor.Recipe(of));
        var ownKeys = StudyKey.All.Where(key => extractor.Settings.Any(key.IsUnder));

        Assert.InRange((int)JsonNode.Parse(Recipe(study))!["Version"]!, 1, int.MaxValue);
        Assert.All(ownKeys.Where(key => IgnoredSettings.Uses(study, key.Name)), key =>
            Assert.NotEqual(Recipe(study), Recipe(WithAnotherValue(study, key)))
        );
    }

    [Fact]
    public void Every_setting_of_a_model_or_an_extractor_is_claimed_by_a_descriptor()
    {
        // A setting that nothing claims has no need, and so seems to take effect in all of these.
        List<Study> studies = [.. ModelNames.Select(StudyOfModel), .. ExtractorNames.Select(StudyOfExtractor)];
        var keys = StudyKey.All.Where(key => key.IsUnder("model.") || key.IsUnder("extract.")).Select(key => key.Name);

        var unclaimed = keys.Where(key => studies.TrueForAll(study => IgnoredSettings.Uses(study, key)));

        Assert.Equal(KeysOfEveryStudy, unclaimed);
    }

    [Fact]
    public void Every_setting_that_a_descriptor_or_a_need_lists_exists()
    {
        string[] listed =
        [
            .. ModelTable.All.SelectMany(model => model.Settings),
            .. ExtractorTable.All.SelectMany(extractor => extractor.Settings),
            .. SettingNeeds.All.SelectMany(need => need.Keys),
        ];

        Assert.All(listed, name => Assert.Contains(StudyKey.All, key => key.IsUnder(name)));
    }

    [Fact]
    public void An_unknown_name_is_refused_and_not_taken_for_another()
    {
        Assert.Throws<StudyException>(() => ModelTable.Named("unlisted"));
        Assert.Throws<StudyException>(() => ExtractorTable.Named("unlisted"));
    }

    [Fact]
    public void No_source_file_but_a_descriptors_spells_out_its_name()
    {
        var others = Repository
            .SourceFiles()
            .Where(path => !Regex.IsMatch(path, "^(Studies/Models|Studies/Extractors)/"));
        var found = new List<string>();
        foreach (var path in others)
        {
            var lines = File.ReadLines(Path.Combine(Repository.SourceFolder, path));
            found.AddRange(lines.Where(SpellsOutName).Select(line => $"{path}: {line.Trim()}"));
        }

        Assert.True(found.Count == 0, "Ask the descriptor instead:\n" + string.Join('\n', found));
    }

    /// <summary>A common word counts only on a line that is about a model's name or a study's arrays.</summary>
    private static bool SpellsOutName(string line)
    {
        if (!line.Contains('"', StringComparison.Ordinal))
            return false;
        var names = ModelNames
            .Concat(ExtractorNames)
            .Where(name => line.Contains($"\"{name}\"", StringComparison.Ordinal));

        // "Name:" labels an argument, such as a figure's name.
        var isAboutDescriptors = Regex.IsMatch(line, @"\bName\b(?!:)|\bArrays\b|extractor");
        return names.Any(name => isAboutDescriptors || !CommonWords.Contains(name));
    }

    private static void AssertIsSentence(string text) => Assert.Matches(@"^\p{Lu}\S* .+\.$", text);

    private static IEnumerable<T> Declared<T>() =>
        typeof(Study)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetProperties(BindingFlags.Public | BindingFlags.Static))
            .Where(property => property.PropertyType == typeof(T))
            .Select(property => (T)property.GetValue(null)!)
            .Distinct();

    private static Study StudyOfModel(string name) => new() { Model = new ModelSettings { Name = name } };

    private static Study StudyOfExtractor(string name) => new() { Extract = new ExtractSettings { Arrays = [name] } };

    private static Study WithAnotherValue(Study study, StudyKey key)
    {
        var tree = StudyJson.ToTree(study);
        var value = key.Get(tree);
        JsonNode other = value?.GetValueKind() switch
        {
            JsonValueKind.Array when value.AsArray().Count > 0 => new JsonArray(),
            JsonValueKind.Array => new JsonArray(key.Words.Count > 0 ? key.Words[0] : "other"),
            JsonValueKind.String => "other",
            JsonValueKind.True or JsonValueKind.False => !(bool)value,
            JsonValueKind.Number => (int)(double)value + 1,
            _ => key.Parse(SettingValue.One(key.Words.Count > 0 ? key.Words[0] : "1"))!,
        };
        key.Set(tree, other);
        return StudyJson.FromTree(tree);
    }
}
