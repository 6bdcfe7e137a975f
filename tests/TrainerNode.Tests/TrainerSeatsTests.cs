using AdhdEeg.Messages;

namespace AdhdEeg.TrainerNode.Tests;

public class TrainerSeatsTests : ActorTest
{
    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(1, 1, 48)]
    [InlineData(3, 3, 144)]
    public async Task One_seat_opens_at_once_and_the_others_when_the_gpus_are_known(int gpus, int alone, int inCompany)
    {
        Node.Coordinator = TestActor;
        var gpuCount = new TaskCompletionSource<int>();
        var opening = new TrainerSeats(Node, (_, _, _) => { }).Open(Sys, gpuCount.Task);
        HashSet<Seat> seats = [(await ExpectMsgAsync<TrainerReport>()).Seat];

        gpuCount.SetResult(gpus);
        await opening;

        for (var seat = 1; seat < alone + inCompany; seat++)
            seats.Add((await ExpectMsgAsync<TrainerReport>()).Seat);
        await ExpectNoMsgAsync(Moment);
        Assert.Equal(
            (alone, inCompany),
            (seats.Count(seat => !seat.IsInCompany), seats.Count(seat => seat.IsInCompany))
        );
    }
}
