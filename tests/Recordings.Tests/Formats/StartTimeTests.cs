using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Tests.Formats;

public sealed class StartTimeTests : IDisposable
{
    private static readonly DateTime Start = new(2021, 3, 4, 15, 6, 7, DateTimeKind.Unspecified);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private DateTime? StartOf(string name) =>
        InputFile.Use(new RecordingSource(_folder[name]), DataRoots.Anywhere, StartTimes.Read);

    private void WriteFif(string name, int unixSeconds) =>
        File.WriteAllBytes(_folder[name], MadeFif.Measurement(MadeFif.Info(null, MadeFif.Number(204, unixSeconds))));

    [Fact]
    public void Fif_and_egi_files_say_when_they_began()
    {
        WriteFif("s.fif", 1_614_870_367);
        File.WriteAllBytes(_folder["s.raw"], MadeEgiRaw.Bytes(2));
        MadeMff.Write(_folder["s.mff"]);
        Assert.All((string[])["s.fif", "s.raw", "s.mff"], name => Assert.Equal(Start, StartOf(name)));
    }

    [Fact]
    public void An_anonymised_fif_file_has_no_time()
    {
        WriteFif("s.fif", 946_684_800);
        Assert.Null(StartOf("s.fif"));
    }
}
