using System.Globalization;
using System.Text.Json.Nodes;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Presets;
using AdhdEeg.Studies.Steps;
using static AdhdEeg.Cli.Tests.Manual.MarkdownPage;

namespace AdhdEeg.Cli.Tests.Manual;

/// <summary>Writes the reference of study keys from what <c>adhdeeg init</c> and a run's warnings use.</summary>
internal sealed class StudyKeysPage(MarkdownPage page)
{
    private readonly JsonObject _defaults = StudyJson.ToTree(new Study());

    public void Write()
    {
        page.Paragraph(
            "[Studies](../studies.md) explains the file, and `adhdeeg init` writes one with every key. "
                + "A key's full name is its table and its own name, as in `--set train.epochs=5`. "
                + "The value `none` unsets a key that is unset by default. "
                + "A key has no effect without what it needs, and a run warns if it is set then. "
                + "The [presets](#presets) change some of the defaults."
        );

        var tables = StudyKey.All.GroupBy(key => key.Section).ToList();
        page.Paragraph(string.Join(", ", tables.Select(table => LinkTo(Heading(table.Key)))));
        foreach (var table in tables)
        {
            page.Heading(2, Heading(table.Key));
            foreach (var key in table)
                WriteKey(key);
        }

        page.Heading(2, "Presets");
        page.Paragraph(
            "`method` or `--method` names one. Each is listed with the keys in which it differs from the defaults."
        );
        foreach (var preset in Preset.Names)
            WritePreset(preset);
    }

    private static string Heading(string table) => table == "" ? "Top level" : Code($"[{table}]");

    /// <summary>A value as a study file writes it.</summary>
    private static string Literal(JsonNode? value) =>
        value switch
        {
            null => "\"none\"",
            JsonArray list => $"[{string.Join(", ", list.Select(Literal))}]",
            JsonValue text when text.TryGetValue<string>(out var word) => $"\"{word}\"",
            _ => value.ToJsonString().ToLowerInvariant(),
        };

    private static string Takes(StudyKey key)
    {
        var one = key.Words.Count > 0 ? OneOf(key) : Kind(key);
        return key.IsList ? $"A list, of which each item is {one}" : char.ToUpperInvariant(one[0]) + one[1..];
    }

    private static string OneOf(StudyKey key)
    {
        var words = string.Join(", ", key.Words.Select(Code));
        return key.TakesNumberToo ? $"one of {words}, or a positive number" : $"one of {words}";
    }

    private static string Kind(StudyKey key) =>
        Type.GetTypeCode(key.ItemType) switch
        {
            TypeCode.Boolean => "`true` or `false`",
            TypeCode.Int32 => $"a whole number{Bounds(key)}",
            TypeCode.Double => $"a number{Bounds(key)}",
            _ => "a string",
        };

    private static string Bounds(StudyKey key)
    {
        var (least, most) = key.Range;
        if (least == int.MinValue)
            return "";
        return most == int.MaxValue ? $" from {Number(least)} up" : $" from {Number(least)} to {Number(most)}";
    }

    private static string Number(double value) => value.ToString("#,0.############", CultureInfo.InvariantCulture);

    private static string StepsOf(StudyKey key)
    {
        var steps = StepTable.All.Where(step => step.Settings.Any(key.IsUnder));
        return Prose.List(steps.Select(step => Code(step.Name)));
    }

    private static string Differences(JsonObject study, JsonObject basis)
    {
        var changed = StudyKey.All.Where(key => !JsonNode.DeepEquals(key.Get(study), key.Get(basis)));
        var settings = changed.Where(key => key.Name is not ("method" or "quick"));
        return string.Join(", ", settings.Select(key => Code($"{key.Name} = {Literal(key.Get(study))}")));
    }

    private void WriteKey(StudyKey key)
    {
        page.Item($"**{Code(key.ShortName)}**: {Escape(key.Description)}");

        var value = key.Get(_defaults);
        var usual = value is null ? "It is unset by default." : $"The default is {Code(Literal(value))}.";
        List<string> facts = [$"{Takes(key)}.", usual];
        if (StepsOf(key) is { Length: > 0 } steps)
            facts.Add($"Step: {steps}.");
        if (IgnoredSettings.NeedsOf(key) is { Count: > 0 } needs)
            facts.Add($"It needs {Escape(string.Join(", and ", needs))}.");
        page.SubItem(string.Join(' ', facts));
    }

    private void WritePreset(string name)
    {
        var file = $"src/Studies/Presets/{name}.toml";
        var firstComment = File.ReadLines(Path.Combine(TestEnvironment.RepositoryRoot, file)).First();
        page.Heading(3, Code(name));
        page.Paragraph($"{Escape(firstComment.TrimStart('#', ' '))} [Source](../../{file}).");

        var request = new StudyRequest { Method = name };
        var study = request.Resolve();
        var full = StudyJson.ToTree(study);
        var quick = StudyJson.ToTree((request with { Quick = true }).Resolve());
        var swept = study.Grid.SelectMany(grid => grid.Keys).Distinct();
        WriteIfAny("Sets", Differences(full, _defaults));
        WriteIfAny("Sweeps", string.Join(", ", swept.Select(Code)));
        WriteIfAny("With `--quick`", Differences(quick, full));
    }

    private void WriteIfAny(string label, string keys)
    {
        if (keys != "")
            page.Item($"{label}: {keys}");
    }
}
