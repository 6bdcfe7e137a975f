namespace AdhdEeg.Studies;

/// <summary>Quotes to users the errors of libraries, whose messages may go on for many lines.</summary>
public static class LibraryErrors
{
    public static string FirstLine(Exception error) => error.Message.Split('\n')[0].Trim();
}
