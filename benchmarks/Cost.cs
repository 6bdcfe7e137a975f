using System.Diagnostics;

namespace AdhdEeg.Benchmarks;

/// <summary>The processor time of one or more processes, and the most memory that any of them has held.</summary>
internal sealed record Cost(double CpuSeconds, double PeakMegabytes)
{
    public static Cost None { get; } = new(0, 0);

    public static Cost Read(Process process) =>
        new(process.TotalProcessorTime.TotalSeconds, process.PeakWorkingSet64 / 1e6);

    public Cost Plus(Cost other) => new(CpuSeconds + other.CpuSeconds, Math.Max(PeakMegabytes, other.PeakMegabytes));

    public Cost Since(Cost earlier) => this with { CpuSeconds = CpuSeconds - earlier.CpuSeconds };
}
