using System.Numerics;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>Which electrodes adjoin each other, for a cluster test over the scalp.</summary>
internal static class ElectrodeNeighbours
{
    /// <summary>Two electrodes adjoin within this many times the gap from either to its nearest.</summary>
    private const float Reach = 1.45f;

    /// <summary>
    /// The neighbours of each point of some maps that follow each other. A point adjoins the electrodes near it in its
    /// own map, and its own electrode in the maps before and after.
    /// </summary>
    /// <param name="electrodes">All of them have a position.</param>
    public static int[][] InMaps(IReadOnlyList<string> electrodes, int maps)
    {
        var onScalp = OnScalp(electrodes);
        var neighbours = new int[maps * electrodes.Count][];
        for (var point = 0; point < neighbours.Length; point++)
        {
            var (map, electrode) = Math.DivRem(point, electrodes.Count);
            var inSameMap = onScalp[electrode].Select(other => map * electrodes.Count + other);
            int[] inOtherMaps = [point - electrodes.Count, point + electrodes.Count];
            neighbours[point] = [.. inSameMap, .. inOtherMaps.Where(other => other >= 0 && other < neighbours.Length)];
        }

        return neighbours;
    }

    private static int[][] OnScalp(IReadOnlyList<string> electrodes)
    {
        var positions = electrodes.Select(electrode => Montage.Position(electrode)!.Value).ToList();
        float Distance(int first, int second) => Vector3.Distance(positions[first], positions[second]);
        IEnumerable<int> Others(int own) => Enumerable.Range(0, positions.Count).Where(other => other != own);

        var all = Enumerable.Range(0, positions.Count).ToArray();
        var gaps = Array.ConvertAll(all, own =>
            Others(own).Select(other => Distance(own, other)).DefaultIfEmpty().Min()
        );
        bool Adjoin(int first, int second) => Distance(first, second) <= Reach * Math.Max(gaps[first], gaps[second]);
        return Array.ConvertAll(all, own => Others(own).Where(other => Adjoin(own, other)).ToArray());
    }
}
