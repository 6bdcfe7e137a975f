using AdhdEeg.Evaluation.Batches;

namespace AdhdEeg.TrainerNode.Errands.Inspecting;

/// <summary>The map of the subjects and their distances in recording order, side by side in characters.</summary>
internal sealed class BatchSketch(BatchFindings batches, BatchPicture picture)
{
    /// <summary>A character is about twice as high as it is wide, so each picture is square.</summary>
    private const int Columns = 32;

    private const int Rows = 16;

    /// <summary>From near to far.</summary>
    private const string Shades = "#+:. ";

    private const string Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private readonly Dictionary<string, int> _batchOf = Batch.IndexBySubject(batches.Groups);

    private int Count => picture.Subjects.Count;

    /// <summary>The letter that stands for a batch, by its index.</summary>
    public static char LetterOf(int batch) => batch < Letters.Length ? Letters[batch] : '*';

    public IEnumerable<string> Lines()
    {
        var map = Map();
        var distances = Distances();
        var edge = new string('-', Columns);
        var columnLetters = string.Concat(Enumerable.Range(0, Columns).Select(LetterAbove));
        yield return $" {"Map of the subjects".PadRight(Columns)}     Distances in recording order";
        yield return $"+{edge}+   +{(batches.Groups.Count > 0 ? columnLetters : edge)}+";
        for (var row = 0; row < Rows; row++)
            yield return $"|{new string(map[row])}|   |{distances[row]}|";
        yield return $"+{edge}+   +{edge}+";
        yield return $" {"Alike subjects lie together.".PadRight(Columns)}     # is near, and blank is far.";
    }

    /// <summary>Which of so many cells a value falls in, between the lowest and the highest of all.</summary>
    private static int CellOf(float value, List<float> all, int cells)
    {
        var range = all.Max() - all.Min();
        return range > 0 ? Math.Min(cells - 1, (int)((value - all.Min()) / range * cells)) : 0;
    }

    private char LetterOf(MappedSubject subject) =>
        _batchOf.TryGetValue(subject.Name, out var batch) ? LetterOf(batch) : 'o';

    /// <summary>The commonest letter among a column's subjects.</summary>
    private char LetterAbove(int column)
    {
        var letters = SubjectsIn(column, Columns).CountBy(subject => LetterOf(picture.Subjects[subject]));
        return letters.MaxBy(letter => letter.Value).Key;
    }

    private char[][] Map()
    {
        var grid = Enumerable.Range(0, Rows).Select(_ => new string(' ', Columns).ToCharArray()).ToArray();
        var xs = picture.Subjects.Select(subject => subject.X).ToList();
        var ys = picture.Subjects.Select(subject => subject.Y).ToList();
        foreach (var subject in picture.Subjects)
            grid[Rows - 1 - CellOf(subject.Y, ys, Rows)][CellOf(subject.X, xs, Columns)] = LetterOf(subject);
        return grid;
    }

    /// <summary>Each shade goes to an equal share of the cells.</summary>
    private List<string> Distances()
    {
        var means = new List<double>();
        for (var row = 0; row < Rows; row++)
            means.AddRange(Enumerable.Range(0, Columns).Select(column => MeanDistance(row, column)));

        var ascending = means.Order().ToList();
        var shades = means.Select(mean => Shades[ascending.IndexOf(mean) * Shades.Length / means.Count]);
        return [.. shades.Chunk(Columns).Select(row => new string(row))];
    }

    /// <summary>A subject's distance to themselves is left out.</summary>
    private double MeanDistance(int row, int column)
    {
        var distances =
            from first in SubjectsIn(row, Rows)
            from second in SubjectsIn(column, Columns)
            where first != second
            select picture.Distances[first][second];
        return distances.DefaultIfEmpty(0).Average();
    }

    /// <summary>In a small cohort, several cells share a subject.</summary>
    private IEnumerable<int> SubjectsIn(int cell, int cells)
    {
        var first = cell * Count / cells;
        var end = (cell + 1) * Count / cells;
        return Enumerable.Range(first, Math.Max(1, end - first));
    }
}
