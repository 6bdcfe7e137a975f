using System.CommandLine;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store;

namespace AdhdEeg.Cli.Remote;

/// <summary><c>adhdeeg HOST:PORT PALETTE COMMAND</c>: the catalogue of a running cluster, in pbm's grammar.</summary>
internal static class RemoteCommands
{
    private static readonly Option<string?> TokenFile = new("--token-file")
    {
        Description = "A file that holds the cluster's token. The default is the variable ADHDEEG_TOKEN.",
        Recursive = true,
    };
    private static readonly Option<string?> Token = new("--token")
    {
        Description = "The token itself. Other users of this machine can see arguments.",
        Recursive = true,
    };
    private static readonly Option<string?> Authority = new("--ca")
    {
        Description = "A PEM authority to trust for https://, in place of the system's.",
        Recursive = true,
    };
    private static readonly Option<bool> Wait = new($"--{SwitchedCommand.Wait.Name}")
    {
        Description = SwitchedCommand.Wait.Description,
    };
    private static readonly Option<string?> Target = new("--out", "--output", "-o")
    {
        Description = "The file to write. The default is RUN.html.",
    };

    public static RootCommand Root(string endpoints)
    {
        var root = new RootCommand(
            $"Commands the cluster at {endpoints}. Write the address first: adhdeeg {endpoints} PALETTE COMMAND"
        )
        {
            Switches.Json,
            Switches.Verbose,
            TokenFile,
            Token,
            Authority,
        };
        foreach (var definitions in Catalogue.Commands.GroupBy(definition => definition.Palette))
        {
            var palette = new Command(
                definitions.Key,
                string.Join(" | ", definitions.Select(definition => definition.Name))
            );
            foreach (var definition in definitions)
                palette.Add(Create(endpoints, definition));
            root.Add(palette);
        }

        return root;
    }

    private static Command Create(string endpoints, CommandDefinition definition)
    {
        var command = new Command(definition.Name, definition.Description);
        var arguments = new BoundArguments(command, definition.Arguments, switchesToo: true);
        if (definition.Job == JobUse.Starts)
            command.Add(Wait);
        if (definition is { Palette: "run", Name: "report" })
            command.Add(Target);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var token = parsed.GetValue(TokenFile) is { } file
                    ? TextFiles.Read(file, 4096)
                    : parsed.GetValue(Token) ?? Environment.GetEnvironmentVariable("ADHDEEG_TOKEN");
                using var client = new ClusterClient(endpoints, token?.Trim(), parsed.GetValue(Authority));
                var (given, output) = (arguments.Read(parsed), new Output(parsed));
                if (given.GetValueOrDefault("cohort") is [var cohort] && client.IsLocal && Path.Exists(cohort))
                    given["cohort"] = [Path.GetFullPath(cohort)];
                var reply = await client.Start(definition.Palette, definition.Name, given, cancellation);
                if (reply.File is { } text)
                    return Download(output, parsed.GetValue(Target) ?? $"{RunOf(reply)}.html", text);
                if (definition is { Palette: "run", Name: "list" })
                    reply = WithAddress(reply, endpoints);
                return definition.Job == JobUse.Watches || (definition.Job == JobUse.Starts && parsed.GetValue(Wait))
                    ? await Follow(client, reply, output, cancellation)
                    : output.Show(reply.Outcome);
            }
        );
        return command;
    }

    private static string RunOf(CommandReply reply) =>
        StoreName.Check(reply.Outcome.Json!.Value.GetProperty("run").GetString()!);

    private static CommandReply WithAddress(CommandReply reply, string endpoints) =>
        reply with
        {
            Outcome = reply.Outcome with
            {
                Text = reply.Outcome.Text.Replace(RunList.Address, endpoints, StringComparison.Ordinal),
            },
        };

    private static int Download(Output output, string path, string text)
    {
        var saved = Output.Save(path, text);
        return output.Show($"Report: {saved}", new { Report = saved });
    }

    private static async Task<int> Follow(
        ClusterClient client,
        CommandReply reply,
        Output output,
        CancellationToken cancellation
    )
    {
        if (reply.Job is { Outcome: null } job)
            await Console.Error.WriteLineAsync(
                $"{(job.Joined ? "Joined" : "Following")} job {job.Id}. Ctrl-C leaves it running."
            );
        return output.Show(await output.Follow(client.Send, reply, TimeSpan.FromMilliseconds(250), cancellation));
    }
}
