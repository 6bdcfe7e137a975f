namespace AdhdEeg.Studies.Loading;

/// <summary>Reads the command line's <c>--set key=value</c> arguments as a layer.</summary>
internal static class ArgumentLayer
{
    /// <summary>
    /// The keys for which <c>a,b</c> is a sweep like <c>[a, b]</c>. For any other, 0,5 may be a decimal comma, and a
    /// path may hold a comma.
    /// </summary>
    private static readonly string[] SweptByCommas =
    [
        "model.name",
        "model.components",
        "model.channels",
        "model.input",
        "model.features",
        "model.pairs",
        "model.selection",
    ];

    /// <exception cref="StudyException">An argument has no equals sign.</exception>
    public static StudyLayer Parse(IEnumerable<string> arguments) => new("--set", [.. arguments.Select(ParseOne)]);

    private static Assignment ParseOne(string argument)
    {
        if (argument.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var text])
            throw new StudyException($"--set {argument}: write it as key=value, such as train.epochs=5.");
        if (text is ['[', .., ']'])
            return new Assignment(key, SettingValue.Many(SplitAtCommas(text[1..^1])));

        var items = SplitAtCommas(text);
        if (items.Count > 1 && SweptByCommas.Contains(key))
            return new Assignment(key, SettingValue.Many(items));
        return new Assignment(key, new SettingValue(Unquote(text), items, Listed: false));
    }

    private static List<string> SplitAtCommas(string text) =>
        [.. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Unquote)];

    /// <summary>A shell removes quotes, so a value needs none, but it may have them.</summary>
    private static string Unquote(string text) => text is ['"', .., '"'] or ['\'', .., '\''] ? text[1..^1] : text;
}
