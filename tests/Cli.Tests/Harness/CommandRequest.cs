namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>A command for a <see cref="WarmProgram"/>, and the folder to run it in.</summary>
internal sealed record CommandRequest(string Folder, string[] Arguments);
