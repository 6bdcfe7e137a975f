namespace AdhdEeg.Recordings.Formats;

/// <summary>What the first rows of a column look like, by which an export without names is known.</summary>
internal enum ColumnLook
{
    Other,

    Counter,

    /// <summary>Unix times, dates or times of day.</summary>
    WallClock,
}
