using static AdhdEeg.Recordings.Tests.Formats.SampleFiles;

namespace AdhdEeg.Recordings.Tests.Formats;

public class UnreadFormatTests
{
    [Theory]
    [InlineData("s1.gdf", "GDF 2.20", "read_raw_gdf")]
    [InlineData("s1.xdf", "XDF:", "MNELAB")]
    [InlineData("s1.EEG", "EEG-1100C V01.00", "read_raw_nihon")]
    [InlineData("s1.eeg", "samples", "name the .vhdr")]
    [InlineData("s1.cdt", "samples", "read_raw_curry")]
    [InlineData("s1.cdt.dpa", "FILE_INFO", "read_raw_curry")]
    [InlineData("s1.cnt", "RIFF....CNT ", "read_raw_ant")]
    [InlineData("s1.cnt", "RF64........CNT ", "read_raw_ant")]
    [InlineData("s1.edf.xz", "packed", "Unpack it")]
    public void A_format_that_is_not_read_says_how_to_convert_it(string name, string contents, string remedy)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder[name], contents);
        Assert.Contains(remedy, Refusal(folder[name]), StringComparison.Ordinal);
    }
}
