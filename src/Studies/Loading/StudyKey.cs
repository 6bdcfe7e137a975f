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

    private StudyKey(string name, PropertyInfo property)
    {
        Name = name;
        _property = property;
        var type = property.PropertyType;
        IsList = type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>);
        ItemType = type.IsGenericType ? type.GetGenericArguments()[0] : type;
    }

    /// <summary>Every key, in the order of the properties of <see cref="Study"/> and its sections.</summary>
    public static IReadOnlyList<StudyKey> All { get; } = KeysIn(typeof(Study), "");

    /// <summary>Its full name, such as <c>model.nca.width</c>.</summary>
    public string Name { get; }

    /// <summary>Its section, such as <c>model.nca</c>. Empty for a key at the top of the file.</summary>
    public string Section => Name[..Math.Max(0, Name.LastIndexOf('.'))];

    /// <summary>Its name within its section, such as <c>width</c>.</summary>
    public string ShortName => Name[(Name.LastIndexOf('.') + 1)..];

    public bool IsList { get; }

    /// <summary>The type of its value, or of each item if it is a list.</summary>
    public Type ItemType { get; }

    public string Description => _property.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "";

    /// <summary>The words that it takes. Empty if it takes any.</summary>
    public IReadOnlyList<string> Words => _property.GetCustomAttribute<OneOfAttribute>()?.Words ?? [];

    /// <summary>Whether it takes a positive number as well as its <see cref="Words"/>.</summary>
    public bool TakesNumberToo => _property.GetCustomAttribute<OneOfAttribute>()?.OrNumber ?? false;

    /// <summary>The numbers that it takes. Where it states no range, they are those of <see cref="int"/>.</summary>
    public (double Least, double Most) Range
    {
        get
        {
            var range = _property.GetCustomAttribute<RangeAttribute>();
            var least = Convert.ToDouble(range?.Minimum ?? int.MinValue, CultureInfo.InvariantCulture);
            var most = Convert.ToDouble(range?.Maximum ?? int.MaxValue, CultureInfo.InvariantCulture);
            return (least, most);
        }
    }

    /// <summary>Whether cells may differ in this key. They share one dataset and one set of folds.</summary>
    public bool CanSweep => !IsList && (IsUnder("model.") || IsUnder("train."));

    /// <exception cref="StudyException">There is no such key.</exception>
    public static StudyKey Named(string name) =>
        All.FirstOrDefault(key => key.Name == name)
        ?? throw new StudyException($"there is no key {name}. {KeyAdvice.For(name, [.. All.Select(key => key.Name)])}");

    /// <summary>Whether this is the key of that name, or lies in that section if the name ends in a dot.</summary>
    public bool IsUnder(string name) =>
        name.EndsWith('.') ? Name.StartsWith(name, StringComparison.Ordinal) : Name == name;

    /// <summary>Its value in a study's JSON. Null if it is unset.</summary>
    public JsonNode? Get(JsonObject tree) => SectionIn(tree)?[ShortName];

    internal void Set(JsonObject tree, JsonNode? value) => SectionIn(tree)![ShortName] = value;

    /// <summary>Checks what a user wrote, and gives it this key's type. none unsets an optional key.</summary>
    internal JsonNode? Parse(SettingValue value)
    {
        if (IsList)
            return new JsonArray([.. value.Items.Select(ParseItem)]);
        var optional = new NullabilityInfoContext().Create(_property).ReadState == NullabilityState.Nullable;
        return optional && value.Text == "none" ? null : ParseItem(value.Text);
    }

    private JsonNode ParseItem(string text)
    {
        if (ItemType == typeof(string))
            return ParseWord(text);
        if (ItemType == typeof(bool))
            return bool.TryParse(text, out var flag) ? flag : throw Bad(text, "true or false");
        return ParseNumber(text);
    }

    private JsonValue ParseNumber(string text)
    {
        var isWhole = ItemType == typeof(int);
        if (!TryNumber(text, out var number))
            throw Bad(text, "a number, with a point for decimals");
        if (isWhole && !double.IsInteger(number))
            throw Bad(text, "a whole number");

        var (least, most) = Range;
        if (number < least || number > most)
            throw Bad(text, FormattableString.Invariant($"a number from {least} to {most}"));
        return isWhole ? JsonValue.Create((int)number) : JsonValue.Create(number);
    }

    private string ParseWord(string text)
    {
        if (_property.GetCustomAttribute<OneOfAttribute>() is not { } allowed)
            return text;
        if (allowed.Words.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } known)
            return known;
        if (allowed.OrNumber && TryNumber(text, out var number) && number > 0)
            return number.ToString(CultureInfo.InvariantCulture);

        var orNumber = allowed.OrNumber ? " It also takes a positive number." : "";
        throw new StudyException($"{Name} cannot be \"{text}\". {Choices.Advice(text, allowed.Words)}{orNumber}");
    }

    private JsonNode? SectionIn(JsonObject tree)
    {
        JsonNode? node = tree;
        foreach (var part in Section.Split('.', StringSplitOptions.RemoveEmptyEntries))
            node = node?[part];
        return node;
    }

    private static bool TryNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    private StudyException Bad(string text, string wanted) => new($"{Name} cannot be \"{text}\". It takes {wanted}.");

    private static List<StudyKey> KeysIn(Type section, string prefix)
    {
        var keys = new List<StudyKey>();
        foreach (var property in section.GetProperties())
        {
            if (!property.CanWrite || property.Name == nameof(Study.Grid))
                continue;
            var name = prefix + JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);
            var isSection = property.PropertyType.IsClass && property.PropertyType != typeof(string);
            if (isSection)
                keys.AddRange(KeysIn(property.PropertyType, name + "."));
            else
                keys.Add(new StudyKey(name, property));
        }

        return keys;
    }
}
