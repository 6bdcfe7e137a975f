namespace AdhdEeg.Studies.Loading;

/// <summary>What a user wrote for a key, not yet typed.</summary>
/// <param name="Text">The value, for a key that takes one.</param>
/// <param name="Items">The value, for a key that takes a list.</param>
/// <param name="Listed">Whether it was written as a list.</param>
internal sealed record SettingValue(string Text, IReadOnlyList<string> Items, bool Listed)
{
    public static SettingValue One(string text) => new(text, [text], Listed: false);

    public static SettingValue Many(IReadOnlyList<string> items) => new(string.Join('+', items), items, Listed: true);
}

/// <summary>A key's name, not yet checked, and what a user wrote for it.</summary>
internal sealed record Assignment(string Key, SettingValue Value);
