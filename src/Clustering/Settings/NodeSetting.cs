using System.ComponentModel;
using System.Reflection;
using System.Text.Json;

namespace AdhdEeg.Clustering.Settings;

/// <summary>One property of <see cref="NodeOptions"/> that users can set.</summary>
internal sealed record NodeSetting(PropertyInfo Property)
{
    public static IReadOnlyList<NodeSetting> All { get; } =
    [.. typeof(NodeOptions).GetProperties().Where(IsSettable).Select(property => new NodeSetting(property))];

    /// <summary>Its name as an argument, such as <c>http-port</c>.</summary>
    public string Name { get; } = JsonNamingPolicy.KebabCaseLower.ConvertName(Property.Name);

    public string Description => Property.GetCustomAttribute<DescriptionAttribute>()!.Description;

    /// <summary>Whether its argument may be repeated.</summary>
    public bool IsList => Property.Name is nameof(NodeOptions.Data) or nameof(NodeOptions.Seeds);

    /// <summary>Whether its argument may stand without a value.</summary>
    public bool IsFlag => Property.PropertyType == typeof(bool);

    /// <summary><c>http-port</c>, <c>HTTP_PORT</c> and <c>HttpPort</c> are the same setting.</summary>
    public static NodeSetting? Find(string key)
    {
        var letters = string.Concat(key.Where(char.IsLetterOrDigit));
        return All.FirstOrDefault(setting => setting.Property.Name.Equals(letters, StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsSettable(PropertyInfo property) => property.SetMethod is { IsPublic: true };
}
