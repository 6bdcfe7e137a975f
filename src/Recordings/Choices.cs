namespace AdhdEeg.Recordings;

/// <summary>What to tell a user who named something that does not exist.</summary>
public static class Choices
{
    private const int MostListed = 30;

    /// <summary>One sentence: the choice that <paramref name="word"/> nearly is, or else all the choices.</summary>
    public static string Advice(string word, IEnumerable<string> choices)
    {
        var all = choices.Distinct().ToList();
        return NearMiss(word, all) is { } meant ? $"Did you mean {meant}?" : List(all);
    }

    /// <summary>One sentence that lists the choices.</summary>
    public static string List(IEnumerable<string> choices)
    {
        var all = choices.ToList();
        if (all.Count == 0)
            return "There is none to choose from.";
        return $"Choose from {Listing.Some(all, MostListed)}.";
    }

    /// <summary>
    /// The choice that a slip of the finger would turn into <paramref name="word"/>, or null. Case is ignored.
    /// </summary>
    public static string? NearMiss(string word, IEnumerable<string> choices) =>
        choices.Where(choice => IsNear(word, choice)).MinBy(choice => Edits(word, choice));

    /// <summary>
    /// A dotted key is judged name by name, so that a long section does not excuse a wrong name after it.
    /// </summary>
    private static bool IsNear(string word, string choice)
    {
        var typed = word.TrimStart('-').Split('.');
        var meant = choice.TrimStart('-').Split('.');
        return typed.Length == meant.Length && typed.Zip(meant).All(pair => IsSlip(pair.First, pair.Second));
    }

    private static bool IsSlip(string typed, string meant)
    {
        var allowed = Math.Max(typed.Length, meant.Length) switch
        {
            < 3 => 0,
            < 7 => 1,
            _ => 2,
        };
        return Math.Abs(typed.Length - meant.Length) <= allowed && Edits(typed, meant) <= allowed;
    }

    /// <summary>How many letters must be added, removed, changed or swapped with a neighbour.</summary>
    private static int Edits(string from, string to)
    {
        from = from.ToLowerInvariant();
        to = to.ToLowerInvariant();
        var edits = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
            edits[i, 0] = i;
        for (var j = 0; j <= to.Length; j++)
            edits[0, j] = j;
        for (var i = 1; i <= from.Length; i++)
        {
            for (var j = 1; j <= to.Length; j++)
            {
                var changed = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                var addedOrRemoved = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                edits[i, j] = Math.Min(changed, addedOrRemoved);
                var isSwap = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                if (isSwap)
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[from.Length, to.Length];
    }
}
