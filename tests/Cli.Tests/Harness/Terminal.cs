using System.Text.RegularExpressions;

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A command on a real pseudo-terminal, which util-linux's <c>script</c> provides.</summary>
internal sealed partial class Terminal
{
    private const string HideCursor = "\e[?25l";
    private const string ShowCursor = "\e[?25h";

    private static readonly string[] InheritedVariables = ["PATH", "HOME", "TMPDIR", "DOTNET_ROOT"];

    private readonly Child _child;

    public Terminal(Lab lab, IEnumerable<string> arguments, int columns = 100, string kind = "xterm-256color")
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The terminal comes from Linux's script.");
        var command = string.Join(' ', arguments.Prepend(Lab.Program).Select(QuoteForShell));

        // A fresh environment keeps out the variables by which a CI service turns terminals' features off.
        _child = lab.Spawn([
            "env",
            "-i",
            "--default-signal=INT,QUIT",
            .. InheritedEnvironment(),
            $"TERM={kind}",
            "SHELL=/bin/sh",
            .. IdleThreads.Asleep.Select(variable => $"{variable.Key}={variable.Value}"),
            TestEnvironment.Program("script"),
            "--quiet",
            "--return",
            "--flush",
            "--command",
            $"stty cols {columns} rows 40; exec {command}",
            "/dev/null",
        ]);
    }

    /// <summary>Every line that was ever drawn, without the codes that steer the terminal.</summary>
    public string Text => Codes().Replace(_child.Output, "");

    public IEnumerable<string> Lines => Text.Split('\n').Select(line => line.TrimEnd());

    public bool HasRedrawn => _child.Output.Contains(HideCursor, StringComparison.Ordinal);

    /// <summary>Waits for the exit code, and asserts that the cursor is left visible.</summary>
    public async Task<Terminal> Exits(int code)
    {
        await _child.Exits(code);
        var lastShown = _child.Output.LastIndexOf(ShowCursor, StringComparison.Ordinal);
        var lastHidden = _child.Output.LastIndexOf(HideCursor, StringComparison.Ordinal);
        Assert.True(lastShown >= lastHidden, "The cursor is left hidden.");
        return this;
    }

    public Task Shows(string text) => _child.Says(text);

    public Task PressControlC() => _child.Type("\u0003");

    /// <summary>Ctrl-\, which ends a program at once.</summary>
    public Task PressQuit() => _child.Type("\u001c");

    private static string QuoteForShell(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static IEnumerable<string> InheritedEnvironment()
    {
        foreach (var name in InheritedVariables)
        {
            if (Environment.GetEnvironmentVariable(name) is { } value)
                yield return $"{name}={value}";
        }
    }

    [GeneratedRegex(@"\e(\[[0-9;?]*[A-Za-z]|[=>])")]
    private static partial Regex Codes();
}
