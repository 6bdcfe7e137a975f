using AdhdEeg.Store.Runs;

namespace AdhdEeg.Store.Tests.Runs;

public sealed class UnitFolderTests : StoreFixture
{
    private UnitFolder Unit => new RunFolder(Store, "run").Unit("fold");

    [Fact]
    public void A_trainer_that_was_given_up_cannot_replace_or_remove_its_successors_checkpoint()
    {
        var givenUp = new Lease(1, 1);
        SaveCheckpoint(new Lease(1, 2), step: 5);
        for (var step = 100; step < 105; step++)
            SaveCheckpoint(givenUp, step);
        Assert.Equal(5, StepOfCheckpoint());

        Unit.WriteResult(givenUp, new { Done = true });
        Assert.Equal(5, StepOfCheckpoint());
    }

    [Fact]
    public void A_damaged_checkpoint_gives_way_to_the_one_before()
    {
        for (var step = 1; step <= 3; step++)
            SaveCheckpoint(new Lease(1, 1), step);
        var kept = Directory.GetFiles(Store.Root, "checkpoint*", SearchOption.AllDirectories);
        Assert.Equal(2, kept.Length);
        Assert.Equal(3, StepOfCheckpoint());

        File.AppendAllText(kept.Max(StringComparer.Ordinal)!, "x");
        Assert.Equal(2, StepOfCheckpoint());
    }

    private void SaveCheckpoint(Lease lease, int step)
    {
        using var state = Pack(step);
        Unit.SaveCheckpoint(lease, step, state);
    }

    private float StepOfCheckpoint()
    {
        using var checkpoint = Unit.OpenCheckpoint()!;
        return Assert.Single(checkpoint.ReadAll<float>("x"));
    }
}
