using AdhdEeg.Signal;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Images;

/// <summary>Random changes to a training example. Masks and shifts are the same in all its images.</summary>
internal sealed class Augmentation(TrainSettings settings)
{
    private const int Side = SpectrogramSettings.Side,
        WidestMask = 8,
        LongestShift = 16,
        NoiseLevels = 8;

    private readonly string[] _kinds = ModelInputs.Items(settings.Augment);

    public void Apply(Span<byte> levels, SeededRandom random)
    {
        if (_kinds is ["off"])
            return;
        var shift = _kinds.Contains("shift") ? (random.Next(-LongestShift, LongestShift + 1) + Side) % Side : 0;
        var (frames, rows, noisy) = (
            Mask("time-mask", random),
            Mask("frequency-mask", random),
            _kinds.Contains("noise")
        );
        Span<byte> before = stackalloc byte[Side];
        for (var line = 0; line < levels.Length / Side; line++)
        {
            var row = levels.Slice(line * Side, Side);
            row.CopyTo(before);
            for (var frame = 0; frame < Side; frame++)
                row[frame] = byte.CreateSaturating(
                    before[(frame + shift) % Side] + (noisy ? random.Next(-NoiseLevels, NoiseLevels + 1) : 0)
                );
            (
                line % Side >= rows.Start && line % Side < rows.Start + rows.Length
                    ? row
                    : row.Slice(frames.Start, frames.Length)
            ).Clear();
        }
    }

    private (int Start, int Length) Mask(string kind, SeededRandom random) =>
        _kinds.Contains(kind) && random.Next(WidestMask + 1) is var length
            ? (random.Next(Side - length + 1), length)
            : (0, 0);
}
