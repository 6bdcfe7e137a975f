using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using AdhdEeg.Recordings;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Loading;

/// <summary>One key of a study, as its property declares it: its type, its meaning and the values it takes.</summary>
public sealed class StudyKey
{
    private readonly PropertyInfo _property;
    private readonly Type _item;

    private StudyKey(string name, PropertyInfo property)
    {
        (Name, _property) = (name, property);
        var type = property.PropertyType;
        IsList = type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>);
        _item = type.IsGenericType ? type.GetGenericArguments()[0] : type;
    }

    public static IReadOnlyList<StudyKey> All { get; } = [.. KeysOf(typeof(Study), "")];

    public string Name { get; }

    public bool IsList { get; }

    public string Description => _property.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "";

    public IReadOnlyList<string> Words => _property.GetCustomAttribute<OneOfAttribute>()?.Words ?? [];

    /// <summary>Whether cells may differ in this key. They share one dataset and one set of folds.</summary>
    public bool CanSweep =>
        !IsList
        && (Name.StartsWith("model.", StringComparison.Ordinal) || Name.StartsWith("train.", StringComparison.Ordinal));

    /// <exception cref="StudyException">There is no such key.</exception>
    public static StudyKey Named(string name) =>
        All.FirstOrDefault(key => key.Name == name)
        ?? throw new StudyException($"there is no key {name}. {AdviceOn(name)}");

    /// <summary>Whether this is the key of that name, or lies in that section if the name ends in a dot.</summary>
    public bool IsUnder(string name) =>
        name.EndsWith('.') ? Name.StartsWith(name, StringComparison.Ordinal) : Name == name;

    public JsonNode? Get(JsonObject tree) => Name.Split('.').Aggregate((JsonNode?)tree, (node, name) => node?[name]);

    internal void Set(JsonObject tree, JsonNode? value)
    {
        var names = Name.Split('.');
        names[..^1].Aggregate((JsonNode)tree, (node, name) => node[name]!)[names[^1]] = value;
    }

    /// <summary>Checks what a user wrote, and gives it this key's type. The word none unsets an optional key.</summary>
    internal JsonNode? Parse(SettingValue value)
    {
        if (IsList)
            return new JsonArray([.. value.Items.Select(ParseItem)]);
        var optional = new NullabilityInfoContext().Create(_property).ReadState == NullabilityState.Nullable;
        return optional && value.Text == "none" ? null : ParseItem(value.Text);
    }

    private JsonNode ParseItem(string text)
    {
        if (_item == typeof(string))
            return ParseWord(text);
        if (_item == typeof(bool))
            return bool.TryParse(text, out var flag) ? flag : throw Bad(text, "true or false");
        if (!TryNumber(text, out var number))
            throw Bad(text, "a number, with a point for decimals");
        if (_item == typeof(int) && !double.IsInteger(number))
            throw Bad(text, "a whole number");
        var range = _property.GetCustomAttribute<RangeAttribute>();
        var (least, most) = (
            Convert.ToDouble(range?.Minimum ?? int.MinValue, CultureInfo.InvariantCulture),
            Convert.ToDouble(range?.Maximum ?? int.MaxValue, CultureInfo.InvariantCulture)
        );
        if (number < least || number > most)
            throw Bad(text, FormattableString.Invariant($"a number from {least} to {most}"));
        return _item == typeof(int) ? JsonValue.Create((int)number) : JsonValue.Create(number);
    }

    private string ParseWord(string text)
    {
        if (_property.GetCustomAttribute<OneOfAttribute>() is not { } allowed)
            return text;
        if (allowed.Words.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } known)
            return known;
        if (allowed.OrNumber && TryNumber(text, out var number) && number > 0)
            return number.ToString(CultureInfo.InvariantCulture);
        throw new StudyException(
            $"{Name} cannot be \"{text}\". {Choices.Advice(text, allowed.Words)}{(allowed.OrNumber ? " It also takes a positive number." : "")}"
        );
    }

    /// <summary>A near miss, or the same name in another section. Failing both, what the nearest section has.</summary>
    private static string AdviceOn(string unknown)
    {
        var names = All.Select(key => key.Name).ToList();
        var namesakes = names.FindAll(name =>
            name.Split('.')[^1].Equals(unknown.Split('.')[^1], StringComparison.OrdinalIgnoreCase)
        );
        if (Choices.NearMiss(unknown, names) is { } meant)
            return $"Did you mean {meant}?";
        if (namesakes.Count > 0)
            return $"Did you mean {string.Join(" or ", namesakes)}?";

        var section = unknown[..(unknown.LastIndexOf('.') + 1)];
        while (!names.Exists(name => name.StartsWith(section, StringComparison.Ordinal)))
            section = section[..(section[..^1].LastIndexOf('.') + 1)];
        var inside = names
            .Where(name => name.StartsWith(section, StringComparison.Ordinal))
            .Select(name => name[section.Length..].Split('.')[0])
            .Distinct();
        return $"{(section == "" ? "A study" : $"[{section[..^1]}]")} has {string.Join(", ", inside)}.";
    }

    private static bool TryNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    private StudyException Bad(string text, string wanted) => new($"{Name} cannot be \"{text}\". It takes {wanted}.");

    private static IEnumerable<StudyKey> KeysOf(Type section, string prefix) =>
        section
            .GetProperties()
            .Where(property => property.CanWrite && property.Name != nameof(Study.Grid))
            .SelectMany(property =>
            {
                var name = prefix + JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);
                var isSection = property.PropertyType.IsClass && property.PropertyType != typeof(string);
                return isSection ? KeysOf(property.PropertyType, name + ".") : [new StudyKey(name, property)];
            });
}
