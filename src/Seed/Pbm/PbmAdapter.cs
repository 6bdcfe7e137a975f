using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Seed.Commands;
using Akka.Actor;
using Akka.Hosting;
using Petabridge.Cmd.Host;

namespace AdhdEeg.Seed.Pbm;

/// <summary>
/// Offers the catalogue to pbm.
/// This folder has been compiled only against the tests' double of Petabridge.Cmd: see docs/pbm.md.
/// </summary>
internal static class PbmAdapter
{
    /// <summary>The port has no authentication, so it is bound to loopback.</summary>
    private const string Binding = """petabridge.cmd { host = "127.0.0.1", port = 9110 }""";

    /// <summary>Has a seed take commands from pbm. The cluster inside a local command takes none.</summary>
    public static void AddTo(NodeBuilder builder)
    {
        if (builder.Node.Options.Embedded)
            return;

        var catalogue = Catalogue.On(builder.Node, user: "pbm");
        builder.AddToAkka(akka =>
        {
            // The package injects 0.0.0.0 as a fallback, which wins over earlier fallbacks and not over this.
            akka.AddHocon(Binding, HoconAddMode.Prepend);
            akka.WithActors((system, _) => Start(system, catalogue));
        });
    }

    /// <summary>Registers every command, to be run on <paramref name="catalogue"/>, and starts to listen.</summary>
    public static void Start(ActorSystem system, CommandChannel catalogue)
    {
        var host = PetabridgeCmd.Get(system);
        foreach (var commands in Catalogue.Commands.GroupBy(command => command.Palette))
            host.RegisterCommandPalette(new PbmPalette(commands.Key, [.. commands], catalogue));
        host.Start();
    }
}
