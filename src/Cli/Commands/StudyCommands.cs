using System.CommandLine;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>run</c>, <c>build</c>, <c>train</c>, <c>resume</c> and <c>score</c>.</summary>
internal static class StudyCommands
{
    public static IEnumerable<Command> Create() =>
        [
            CreateRun(),
            LocalCommand.Create("build", BoundArguments.Definition("dataset", "build"), needsStore: false),
            LocalCommand.Create("train", BoundArguments.Definition("train", "start")),
            LocalCommand.Create("resume", BoundArguments.Definition("run", "resume")),
            LocalCommand.Create("score", BoundArguments.Definition("run", "score")),
        ];

    /// <summary>Builds a dataset, trains on it and shows both outcomes.</summary>
    /// <param name="arguments">Those of the build.</param>
    /// <returns>The exit code.</returns>
    public static async Task<int> BuildAndTrain(
        EmbeddedCluster cluster,
        Output output,
        Dictionary<string, string[]> arguments,
        CancellationToken cancellation
    )
    {
        var built = await cluster.Run("dataset", "build", arguments, cancellation);
        if (built.Error is not null || built.Json is not { } dataset)
            return output.Show(built);
        output.ShowInterim(built);

        // Another command may publish under the same name meanwhile, so the version is named by its digest.
        var training = arguments.Where(argument => IsStudyArgument(argument.Key)).ToDictionary();
        training["dataset"] = [dataset.GetProperty("dataset").GetString()!];
        training["digest"] = [dataset.GetProperty("digest").GetString()!];
        var trained = await cluster.Run("train", "start", training, cancellation);

        // The build's code says whether recordings were left out.
        var exitCode = trained.ExitCode == ExitCodes.Done ? built.ExitCode : trained.ExitCode;
        return output.Show(trained with { ExitCode = exitCode });
    }

    private static bool IsStudyArgument(string name) => Catalogue.StudyArguments.Any(argument => argument.Name == name);

    private static Command CreateRun()
    {
        const string Description =
            "Builds a cohort's dataset, trains, evaluates and writes the report. run remove RUN removes a run.";
        var command = new Command("run", Description) { Switches.Store };
        var arguments = new BoundArguments(command, BoundArguments.Definition("dataset", "build").Arguments);
        command.SetAction(Run);
        return command;

        async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
        {
            await using var cluster = new EmbeddedCluster(parsed);
            return await BuildAndTrain(cluster, new Output(parsed), arguments.Read(parsed), cancellation);
        }
    }
}
