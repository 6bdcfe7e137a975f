using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using AdhdEeg.Cli.Tests.Harness;

/// <summary>
/// The inside of a <see cref="WarmProgram"/>: it calls the program's entry point for each request on standard input.
/// The runtime calls a hook before the entry point, and finds it only by this name and outside any namespace.
/// </summary>
[SuppressMessage("Design", "CA1050", Justification = "The runtime requires it.")]
internal static class StartupHook
{
    public const string Variable = "DOTNET_STARTUP_HOOKS";

    public static void Initialize()
    {
        // A process that a command starts must be the plain program.
        Environment.SetEnvironmentVariable(Variable, null);
        AppContext.SetSwitch("AdhdEeg.ProcessOutlivesCommand", true);

        using var replies = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        while (Console.ReadLine() is { } line)
        {
            var request = JsonSerializer.Deserialize<CommandRequest>(line)!;
            replies.WriteLine(JsonSerializer.Serialize(Run(request)));
        }

        Environment.Exit(0);
    }

    private static CommandResult Run(CommandRequest request)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var errors = new StringWriter { NewLine = "\n" };
        Console.SetOut(output);
        Console.SetError(errors);

        Environment.CurrentDirectory = request.Folder;
        var exitCode = (int)Assembly.GetEntryAssembly()!.EntryPoint!.Invoke(null, [request.Arguments])!;

        // The test will delete its folder, and a crash after this should be seen.
        Environment.CurrentDirectory = AppContext.BaseDirectory;
        Console.SetError(new StreamWriter(Console.OpenStandardError()) { AutoFlush = true });
        return new CommandResult(exitCode, output.ToString().TrimEnd('\n'), errors.ToString().TrimEnd('\n'));
    }
}
