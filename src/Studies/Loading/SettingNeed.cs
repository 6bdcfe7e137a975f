namespace AdhdEeg.Studies.Loading;

/// <summary>Something that a study must have for some of its settings to take effect.</summary>
/// <param name="Keys">The settings. A name that ends in a dot stands for a whole section.</param>
/// <param name="What">The end of the warning "... is ignored, since it needs".</param>
/// <param name="IsMet">Whether a study has it.</param>
public sealed record SettingNeed(IReadOnlyList<string> Keys, string What, Func<Study, bool> IsMet)
{
    public bool Covers(StudyKey key) => Keys.Any(key.IsUnder);
}
