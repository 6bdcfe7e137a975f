namespace AdhdEeg.Studies.Settings;

/// <summary>The words that a setting, or each item of a list, may take.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class OneOfAttribute(params string[] words) : Attribute
{
    public IReadOnlyList<string> Words { get; } = words;

    /// <summary>Whether a positive number is allowed too.</summary>
    public bool OrNumber { get; init; }
}
