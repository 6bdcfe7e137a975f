using AdhdEeg.Signal;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Images;

/// <summary>Random changes to a training example. Masks and shifts are the same in all its images.</summary>
internal sealed class Augmentation(TrainSettings settings)
{
    private const int Side = SpectrogramSettings.Side;
    private const int WidestMask = 8;
    private const int LongestShift = 16;
    private const int NoiseLevels = 8;

    private readonly string[] _kinds = ModelInputs.Items(settings.Augment);

    /// <summary>Changes images in place. Each has a row for each frequency, and a column for each frame.</summary>
    public void Apply(Span<byte> levels, SeededRandom random)
    {
        if (_kinds is ["off"])
            return;

        var shift = _kinds.Contains("shift") ? random.Next(-LongestShift, LongestShift + 1) : 0;
        var maskedFrames = _kinds.Contains("time-mask") ? Mask.Draw(random) : Mask.None;
        var maskedFrequencies = _kinds.Contains("frequency-mask") ? Mask.Draw(random) : Mask.None;
        var addsNoise = _kinds.Contains("noise");

        Span<byte> original = stackalloc byte[Side];
        for (var line = 0; line < levels.Length / Side; line++)
        {
            var row = levels.Slice(line * Side, Side);
            row.CopyTo(original);
            for (var frame = 0; frame < Side; frame++)
            {
                var noise = addsNoise ? random.Next(-NoiseLevels, NoiseLevels + 1) : 0;
                row[frame] = byte.CreateSaturating(original[(frame + shift + Side) % Side] + noise);
            }

            if (maskedFrequencies.Covers(line % Side))
                row.Clear();
            else
                row.Slice(maskedFrames.Start, maskedFrames.Length).Clear();
        }
    }

    /// <summary>A stretch of rows or of columns that is set to zero.</summary>
    private readonly record struct Mask(int Start, int Length)
    {
        public static Mask None => new(0, 0);

        public static Mask Draw(SeededRandom random)
        {
            var length = random.Next(WidestMask + 1);
            return new Mask(random.Next(Side - length + 1), length);
        }

        public bool Covers(int index) => index >= Start && index < Start + Length;
    }
}
