namespace Petabridge.Cmd;

/// <param name="Arguments">Each is a switch and its value.</param>
internal sealed record Command(string Name, IReadOnlyList<Tuple<string, string>> Arguments);

/// <param name="Final">Whether this is the last response to its command.</param>
internal record CommandResponse(string Text, bool Final = true);

internal sealed record ErroredCommandResponse(string Text) : CommandResponse(Text);
