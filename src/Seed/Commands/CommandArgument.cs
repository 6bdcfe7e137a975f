namespace AdhdEeg.Seed.Commands;

/// <summary>What an argument takes.</summary>
public enum ArgumentKind
{
    /// <summary>One value.</summary>
    Text,

    /// <summary>Present or not.</summary>
    Flag,

    /// <summary>Any number of values.</summary>
    Repeated,

    /// <summary>A file on the caller's machine, sent as its name and then its text.</summary>
    File,
}

/// <summary>One argument of a command.</summary>
public sealed record CommandArgument(string Name, string Description, ArgumentKind Kind = ArgumentKind.Text)
{
    public bool Required { get; init; }

    /// <summary>Whether a client may take its value without its switch.</summary>
    public bool Positional { get; init; }

    /// <summary>Whether it names files that the nodes are to read.</summary>
    public bool IsDataPath { get; init; }

    /// <summary>What a command acts on, which must be given and needs no switch.</summary>
    public static CommandArgument Target(string name, string description) =>
        new(name, description) { Required = true, Positional = true };

    public static CommandArgument Flag(string name, string description) => new(name, description, ArgumentKind.Flag);
}
