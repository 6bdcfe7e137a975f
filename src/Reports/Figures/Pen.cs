namespace AdhdEeg.Reports.Figures;

/// <summary>The shape of a data point.</summary>
internal enum Mark
{
    None,
    Dot,
    Diamond,
    Ring,
}

/// <summary>How a line or a point is drawn. A pen of no width draws only points.</summary>
internal sealed record Pen(
    string Colour,
    double Width = 1,
    Mark Mark = Mark.None,
    bool Dashed = false,
    bool Faint = false
);
