namespace AdhdEeg.Recordings.Formats;

/// <summary>The numbers of a table or a matrix, to be looked through a block at a time.</summary>
/// <param name="Reader">Reads them.</param>
/// <param name="Rows">The length of each column.</param>
internal sealed record SampleColumns(ISampleReader Reader, long Rows)
{
    public const int BlockRows = 4096;

    /// <summary>One column from top to bottom. Each enumeration reads it again.</summary>
    public IEnumerable<double> Values(int column)
    {
        var block = new double[BlockRows];
        for (var start = 0L; start < Rows; start += BlockRows)
        {
            var count = (int)Math.Min(BlockRows, Rows - start);
            Reader.Read([column], start, count, block);
            for (var i = 0; i < count; i++)
                yield return block[i];
        }
    }
}
