using System.CommandLine;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Store;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>demo</c>: a generated cohort through the real pipeline.</summary>
internal static class DemoCommand
{
    /// <summary>At the published rate of 0.001, a fit of so few steps often leaves a network that says the same of everyone.</summary>
    private const string Budget = "[train]\nexamples_per_subject = 48\nepochs = 3\nlearning_rate = 0.0003\n";

    public static Command Create()
    {
        var difference = new Option<PlantedDifference>("--difference")
        {
            Description = "What sets the generated ADHD group apart.",
            DefaultValueFactory = _ => PlantedDifference.Rhythm,
        };
        var command = new Command("demo", "Generates a cohort of 40 made-up children, and runs a whole study on it.")
        {
            Switches.Store,
            difference,
        };
        var bound = new BoundArguments(command, Catalogue.StudyArguments);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var cluster = new EmbeddedCluster(parsed);
                var (arguments, study) = (bound.Read(parsed), bound.Study(parsed).Resolve());
                var options = new SyntheticOptions
                {
                    Seed = study.Seed,
                    Difference = parsed.GetValue(difference),
                    Region = "posterior",
                    Seconds = (int)Math.Ceiling(Math.Max(30, study.Prepare.SameSeconds ?? 0)),
                };
                await Console.Error.WriteLineAsync(
                    $"Generating {2 * options.SubjectsPerClass} made-up subjects. "
                        + options.Difference switch
                        {
                            PlantedDifference.Rhythm => Invariant(
                                $"The ADHD group has a {options.RhythmHz} Hz rhythm at the back of the head."
                            ),
                            PlantedDifference.Coupling =>
                                $"In the ADHD group, {options.Pair.First} and {options.Pair.Second} are coupled.",
                            PlantedDifference.Complexity => "The ADHD group's background is less predictable.",
                            _ => "The groups do not differ.",
                        }
                );
                arguments["cohort"] = [Generate(Switches.StoreOf(parsed), options, cancellation)];
                arguments.TryAdd("study", ModelInputs.UsesImages(study.Model) ? ["the demo's budget", Budget] : []);
                return await StudyCommands.BuildAndTrain(cluster, new Output(parsed), arguments, cancellation);
            }
        );
        return command;
    }

    /// <summary>The folder appears whole, so two demos can share a store.</summary>
    private static string Generate(StoreFolder store, SyntheticOptions options, CancellationToken cancellation) =>
        StoreException.Guard(store.Root, () =>
        {
            var name = options is { Seed: 1, Difference: PlantedDifference.Rhythm, Seconds: 30 }
                ? "demo"
                : $"demo-{options.Difference.ToString().ToLowerInvariant()}-{options.Seconds}s-{options.Seed}";
            var (folder, staged) = (store.PathOf($"generated/{name}"), store.PathOf($"generated/.{Guid.NewGuid():N}"));
            try
            {
                if (Directory.Exists(folder))
                    return folder;
                SyntheticCohort.Write(staged, options, cancellation);
                Directory.Move(staged, folder);
            }
            catch (IOException) when (Directory.Exists(folder))
            {
                // The other demo wrote the same bytes.
            }
            finally
            {
                if (Directory.Exists(staged))
                    Directory.Delete(staged, recursive: true);
            }

            return folder;
        });
}
