using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Studies.Settings;

/// <summary>The words that a setting, or each item of a list, may take.</summary>
[AttributeUsage(AttributeTargets.Property)]
public class OneOfAttribute(params string[] words) : Attribute
{
    public IReadOnlyList<string> Words { get; } = words;

    /// <summary>Whether a positive number is allowed too.</summary>
    public bool OrNumber { get; init; }
}

/// <summary>The setting is the name of a model.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OneOfModelsAttribute() : OneOfAttribute([.. ModelTable.All.Select(model => model.Name)]);

/// <summary>Each item of the setting is the name of an extractor.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OneOfExtractorsAttribute()
    : OneOfAttribute([.. ExtractorTable.All.Select(extractor => extractor.Name)]);
