namespace AdhdEeg.Studies;

/// <summary>What an extractor gives, and what a model reads.</summary>
public enum InputKind
{
    /// <summary>One image for each electrode and component of a segment.</summary>
    Images,

    /// <summary>One vector of features a segment.</summary>
    Features,

    /// <summary>The prepared segments themselves.</summary>
    Signal,
}
