using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace AdhdEeg.Studies;

/// <summary>A study as JSON, under the same keys as in its TOML file.</summary>
public sealed class StudyJson : JsonConverter<Study>
{
    public static JsonSerializerOptions Options { get; } =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static JsonObject ToTree(Study study) => JsonSerializer.SerializeToNode(study, Options)!.AsObject();

    public static Study FromTree(JsonObject tree) => tree.Deserialize<Study>(Options)!;

    /// <summary>
    /// Whether two settings, or sections of settings, hold the same values. Records compare their lists by reference.
    /// </summary>
    public static bool Same(object first, object second) =>
        JsonSerializer.Serialize(first, Options) == JsonSerializer.Serialize(second, Options);

    public override Study? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<Study>(ref reader, Options);

    public override void Write(Utf8JsonWriter writer, Study value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, Options);
}
