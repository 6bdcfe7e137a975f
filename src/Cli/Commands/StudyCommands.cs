using System.CommandLine;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Seed.Jobs;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>run</c>, <c>build</c>, <c>train</c> and <c>resume</c>.</summary>
internal static class StudyCommands
{
    public static IEnumerable<Command> Create()
    {
        var run = new Command("run", "Builds a cohort's dataset, trains, evaluates and writes the report.")
        {
            Switches.Store,
        };
        var arguments = new BoundArguments(run, BoundArguments.Definition("dataset", "build").Arguments);
        run.SetAction(
            async (parsed, cancellation) =>
            {
                await using var cluster = new EmbeddedCluster(parsed);
                return await BuildAndTrain(cluster, new Output(parsed), arguments.Read(parsed), cancellation);
            }
        );
        return
        [
            run,
            StoreCommands.Local("build", "dataset", "build"),
            StoreCommands.Local("train", "train", "start"),
            StoreCommands.Local("resume", "run", "resume"),
        ];
    }

    public static async Task<int> BuildAndTrain(
        EmbeddedCluster cluster,
        Output output,
        Dictionary<string, string[]> arguments,
        CancellationToken cancellation
    )
    {
        var built = await cluster.Run("dataset", "build", arguments, cancellation);
        if (built is not { Error: null, Json: { } dataset })
            return output.Show(built);
        foreach (var line in built.Warnings.Select(ReplyText.Warning))
            await Console.Error.WriteLineAsync(Output.Plain(line));
        await (output.IsJson ? Console.Error : Console.Out).WriteLineAsync(Output.Plain(built.Text + "\n"));

        // Another command may publish under the same name meanwhile, so the version is named by its digest.
        var training = arguments
            .Where(argument => Catalogue.StudyArguments.Any(own => own.Name == argument.Key))
            .ToDictionary();
        foreach (var key in (string[])["dataset", "digest"])
            training[key] = [dataset.GetProperty(key).GetString()!];
        var trained = await cluster.Run("train", "start", training, cancellation);
        return output.Show(trained.ExitCode == 0 ? trained with { ExitCode = built.ExitCode } : trained);
    }
}
