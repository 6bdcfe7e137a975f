using AdhdEeg.Recordings;

namespace AdhdEeg.Clustering.Settings;

/// <summary>
/// Parses a node's arguments: <c>--name value</c> or <c>--name=value</c>. A flag may stand alone, and a list may be
/// given by repeating its argument. .NET's own provider does neither, and skips a stray word in silence.
/// </summary>
internal static class NodeArguments
{
    private const string Dashes = "--";

    /// <exception cref="InputException">A word is neither a setting nor its value, or a value is missing.</exception>
    public static Dictionary<string, string?> Parse(IReadOnlyList<string> arguments)
    {
        var values = new Dictionary<string, string?>();
        var words = new Queue<string>(arguments);
        while (words.TryDequeue(out var word))
        {
            if (!IsName(word))
            {
                var position = arguments.Count - words.Count;
                throw new InputException(
                    $"argument {position}",
                    "it is not a setting. Write --name value; --help lists them."
                );
            }

            var parts = word[Dashes.Length..].Split('=', 2);
            var key = parts[0];
            var setting = NodeSetting.Find(key);
            var value = parts.Length == 2 ? parts[1] : TakeValue(setting, words);
            if (setting is { IsList: true } && values.TryGetValue(key, out var earlier))
                value = $"{earlier},{value}";
            values[key] = value;
        }

        return values;
    }

    private static bool IsName(string word) => word.StartsWith(Dashes, StringComparison.Ordinal);

    private static string TakeValue(NodeSetting? setting, Queue<string> words)
    {
        if (words.TryPeek(out var next) && !IsName(next))
            return words.Dequeue();
        if (setting is { IsFlag: false })
            throw new InputException(setting.Name, $"it needs a value. Write --{setting.Name} VALUE.");
        return "true";
    }
}
