using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Steps;

/// <summary>All that the program knows of a step of preparation, apart from how to apply it.</summary>
public sealed record StepDescriptor
{
    /// <summary>Its name in the docs and in <see cref="PreparationKey"/>.</summary>
    public required string Name { get; init; }

    /// <summary>The keys of <c>[prepare]</c> that it owns. A name that ends in a dot stands for a section.</summary>
    public required IReadOnlyList<string> Settings { get; init; }

    /// <summary>A step that is off is not applied, is not described, and adds nothing to the key.</summary>
    public required Func<StepSettings, bool> IsOn { get; init; }

    /// <summary>
    /// All that shapes its result and is not in <see cref="FirstKeyForm"/>, including the seed if it draws at random.
    /// Its JSON goes into the key, so the names and order of its properties matter. Null adds nothing.
    /// </summary>
    public required Func<StepSettings, object?> KeyPart { get; init; }

    /// <summary>Raise this whenever the same recording and settings would give other segments.</summary>
    public int Revision { get; init; } = 1;

    /// <summary>What the report's Methods paragraph says of it.</summary>
    public required StepWording? Wording { get; init; }

    /// <summary>What some of its settings need in order to take effect.</summary>
    public IReadOnlyList<SettingNeed> Needs { get; init; } = [];

    /// <summary>The rules on its settings. Every study must keep them, whether the step is on or off.</summary>
    public Action<PrepareSettings> CheckSettings { get; init; } = _ => { };

    public override string ToString() => Name;
}
