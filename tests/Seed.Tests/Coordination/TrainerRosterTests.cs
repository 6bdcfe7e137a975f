using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination;
using AdhdEeg.Store;

namespace AdhdEeg.Seed.Tests.Coordination;

public class TrainerRosterTests
{
    private static readonly TrainerReport Idle = new(null, false, 0, null);

    private readonly TrainerRoster<string> _roster = new(() => { });
    private readonly UnitTicket _ticket;
    private int _attempts;

    public TrainerRosterTests() =>
        _roster.Add(_ticket = new UnitTicket("run", "fold", () => new Lease(1, ++_attempts)));

    private Assignment Ask(string trainer, TrainerReport report) =>
        Assert.IsType<Assignment>(Assert.Single(_roster.Hear(trainer, report)).Message);

    [Fact]
    public void An_assignment_that_was_lost_is_sent_again() => Assert.Equal(Ask("a", Idle), Ask("a", Idle));

    [Fact]
    public void A_lost_trainers_unit_goes_on_under_a_higher_lease_and_its_late_answer_counts_for_nothing()
    {
        var first = Ask("a", Idle);
        _roster.Lose("a");
        var second = Ask("b", Idle);
        Assert.True(second.Attempt > first.Attempt);
        Assert.Equal(
            new DropAssignment(first),
            Assert.Single(_roster.Hear("a", Idle with { Assignment = first, Busy = true })).Message
        );
        _roster.Hear("a", Idle with { Assignment = first });
        Assert.False(_ticket.Done.Task.IsCompleted);
        _roster.Hear("b", Idle with { Assignment = second });
        Assert.True(_ticket.Done.Task.IsCompletedSuccessfully);
    }

    [Fact]
    public void A_unit_that_keeps_failing_fails_its_job_after_three_attempts()
    {
        var (assignment, fault) = (Ask("a", Idle), new Fault(FaultKind.Unexpected, "broken", ""));
        while (_roster.Hear("a", Idle with { Assignment = assignment, Fault = fault }) is [(_, Assignment next)])
            assignment = next;
        Assert.Equal((3, "broken"), (_attempts, _ticket.Done.Task.Exception?.InnerException?.Message));
    }
}
