using System.CommandLine;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using AdhdEeg.TrainerNode.Errands;

namespace AdhdEeg.Cli.Remote;

/// <summary>Sends one command of the catalogue to a running cluster, and shows its reply.</summary>
internal sealed class RemoteCommand
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);
    private static readonly Option<string?> Target = Switches.Out(
        "The file or the folder to write. The default is named after the run or the dataset."
    );
    private static readonly Option<bool> Wait = new($"--{SwitchedCommand.Wait.Name}")
    {
        Description = "Keeps trying while no seed answers. Follows any job to its end, and exits as it did.",
    };

    private readonly string _endpoints;
    private readonly CommandDefinition _definition;
    private readonly BoundArguments _arguments;

    public RemoteCommand(string endpoints, CommandDefinition definition)
    {
        _endpoints = endpoints;
        _definition = definition;
        Command = new Command(definition.Name, definition.Description);
        _arguments = new BoundArguments(Command, definition.Arguments, switchesToo: true);
        Command.Add(Wait);
        if (definition.Downloads)
            Command.Add(Target);
        if (IsPrediction)
            Command.Add(PredictionsCsv.Target);
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private bool IsPrediction => _definition is { Palette: "run", Name: "predict" };

    /// <summary>A cluster on this machine can read a relative path's files, but has its own working folder.</summary>
    private void MakeDataPathsAbsolute(Dictionary<string, string[]> arguments)
    {
        foreach (var argument in _definition.Arguments.Where(argument => argument.IsDataPath))
        {
            if (arguments.TryGetValue(argument.Name, out var paths))
                arguments[argument.Name] = Array.ConvertAll(paths, path =>
                    Path.Exists(path) ? Path.GetFullPath(path) : path
                );
        }
    }

    /// <summary>The name comes from the network, so it is checked before it becomes a path.</summary>
    private string DefaultReportPath(JobOutcome outcome)
    {
        var run = outcome.Json!.Value.GetProperty("run").GetString()!;
        var suffix = _definition.Name == "quality" ? "-quality" : "";
        return $"{StoreName.Check(run)}{suffix}.html";
    }

    private async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        using var client = ConnectionSwitches.CreateClient(_endpoints, parsed);
        var arguments = _arguments.Read(parsed);
        var csv = IsPrediction ? PredictionsCsv.AskedFor(parsed) : null;
        if (client.IsLocal)
            MakeDataPathsAbsolute(arguments);
        var reply = await client.Start(
            _definition.Palette,
            _definition.Name,
            arguments,
            parsed.GetValue(Wait),
            cancellation
        );

        var output = new Output(parsed);
        if (reply.File is { } html)
        {
            var saved = OutputFiles.Save(
                Downloads.FileFor(parsed.GetValue(Target), DefaultReportPath(reply.Outcome)),
                html
            );
            var page = _definition.Name == "quality" ? "Quality page" : "Report";
            return output.Show($"{page}: {saved}", new { Report = saved });
        }

        if (_definition is { Palette: "run", Name: "list" })
            return output.Show(WithAddress(reply.Outcome));
        var outcome = FollowsJob(parsed) ? await Follow(client, reply, output, cancellation) : reply.Outcome;
        if (csv is not null)
            return output.Show(csv.Save(outcome));

        var target = _definition.Downloads ? parsed.GetValue(Target) : null;
        return output.Show(await Downloads.Save(client, outcome, target, cancellation));
    }

    private static async Task<JobOutcome> Follow(
        ClusterClient client,
        CommandReply reply,
        Output output,
        CancellationToken cancellation
    )
    {
        if (reply.Job is { Outcome: null } job)
        {
            var verb = job.Joined ? "Joined" : "Following";
            await Console.Error.WriteLineAsync($"{verb} job {job.Id}. Ctrl-C leaves it running.");
        }

        return await output.Follow(client.Send, reply, PollInterval, cancellation);
    }

    private bool FollowsJob(ParseResult parsed) =>
        _definition.Job == JobUse.Watches || (_definition.Job == JobUse.Starts && parsed.GetValue(Wait));

    /// <summary>Completes the list's commands to resume runs. A seed does not know how the user reaches it.</summary>
    private JobOutcome WithAddress(JobOutcome list)
    {
        var text = list.Text.Replace(RunList.Address, _endpoints, StringComparison.Ordinal);
        return list with { Text = text };
    }
}
