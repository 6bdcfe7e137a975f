using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Numbers as files write them, whatever the reader's culture.</summary>
internal static partial class Numbers
{
    private const int MaxDigits = 400;

    /// <summary>A finite number with a decimal point or comma, or null.</summary>
    public static double? Parse(string? text) =>
        double.TryParse(
            text?.Trim(' ', '\0', '\u00a0').Replace(',', '.').Replace('−', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        ) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>A sample, which may be NaN or infinite. A comma in it is a decimal comma.</summary>
    public static bool TryParseSample(ReadOnlySpan<byte> text, out double sample)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out sample))
            return true;
        if (text.Length > MaxDigits)
            return false;
        Span<byte> pointed = stackalloc byte[text.Length];
        text.Replace(pointed, (byte)',', (byte)'.');
        if (double.TryParse(pointed, NumberStyles.Float, CultureInfo.InvariantCulture, out sample))
            return true;
        if (text.StartsWith("−"u8) && TryParseSample(text["−"u8.Length..], out sample))
        {
            sample = -sample;
            return true;
        }

        sample = double.NaN;
        return Encoding.UTF8.GetString(text).ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "INF" or "-INF" or "+INF";
    }

    /// <summary>Whether a spreadsheet wrote a number for display, as 1,234.5 or (12) or 12-. It is not read.</summary>
    public static bool IsForDisplay(string text) => ForDisplay().IsMatch(text);

    [GeneratedRegex(
        @"^([-−(]?[0-9]{1,3}(?<mark>[,. '’\u00A0\u202F])[0-9]{3}(\k<mark>[0-9]{3})*([.,][0-9]+)?[-)]?"
            + @"|\([0-9.,]+\)|[0-9.,]+-)$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex ForDisplay();
}
