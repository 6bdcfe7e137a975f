namespace AdhdEeg.Studies.Tests;

/// <summary>Studies as a user would ask for them on the command line.</summary>
internal static class Requests
{
    /// <param name="settings">Each <c>key=value</c>, with spaces between them.</param>
    public static Study Resolve(string method, string settings = "") =>
        new StudyRequest
        {
            Method = method,
            Set = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        }.Resolve();

    /// <summary>The message with which such a study is refused.</summary>
    public static string Refusal(string method, string settings) =>
        Assert.Throws<StudyException>(() => Resolve(method, settings)).Message;
}
