using System.Globalization;

namespace AdhdEeg.Studies.Settings;

/// <summary>One item of <c>evaluate.subgroups</c>, such as sex or age:9:12.</summary>
/// <param name="Column">A column of the labels table, in lower case.</param>
/// <param name="Edges">The values at which a number is cut into bands, ascending. Empty if the item names none.</param>
public sealed record SubgroupRequest(string Column, IReadOnlyList<double> Edges)
{
    /// <summary>Only numbers at the end are edges, since a column's name may hold a colon too.</summary>
    public static SubgroupRequest Parse(string item)
    {
        var parts = item.Split(':').ToList();
        var edges = new SortedSet<double>();
        while (parts.Count > 1 && TryParseEdge(parts[^1], out var edge))
        {
            edges.Add(edge);
            parts.RemoveAt(parts.Count - 1);
        }

        return new SubgroupRequest(string.Join(':', parts).Trim().ToLowerInvariant(), [.. edges]);
    }

    private static bool TryParseEdge(string text, out double edge) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out edge) && double.IsFinite(edge);
}
