using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Coordination.Training;
using AdhdEeg.Store;
using Akka.Actor;
using Outgoing = AdhdEeg.Seed.Coordination.Training.TrainerRoster<string>.Outgoing;

namespace AdhdEeg.Seed.Tests.Coordination.Training;

public class TrainerRosterTests
{
    private const string Job = "job";

    private static readonly TrainerReport Idle = new(Assignment: null, Busy: false, Fraction: 0, Fault: null);
    private static readonly Fault Crash = new(FaultKind.Unexpected, "broken", "");

    private static readonly NodeLost Killed = new(new Address("akka.tcp", "adhdeeg", "10.0.0.5", 4053));

    private readonly ManualClock _clock = new();
    private readonly TrainerRoster<string> _roster;

    public TrainerRosterTests()
    {
        _roster = new TrainerRoster<string>(_clock);
        Queue("fold0");
    }

    [Fact]
    public void Units_go_out_in_order_under_leases_that_rise_from_their_jobs_last()
    {
        Queue("fold1");

        Assert.Equal(new Assignment("run", "fold0", Term: 5, Attempt: 2), AskForWork("a"));
        Assert.Equal(new Assignment("run", "fold1", Term: 5, Attempt: 3), AskForWork("b"));
        Assert.Empty(_roster.Hear("c", Idle));
        Assert.Contains(new Outgoing("c", new Assignment("run", "fold2", 5, 4)), Queue("fold2"));
    }

    [Fact]
    public void An_assignment_that_was_lost_is_sent_again() => Assert.Equal(AskForWork("a"), AskForWork("a"));

    [Fact]
    public void Progress_is_passed_to_the_job()
    {
        var report = new TrainerReport(AskForWork("a"), Busy: true, Fraction: 0.5, Fault: null, "epoch 2 of 4");

        var status = new UnitStatus("fold0", IsInTraining: true, 0.5, "epoch 2 of 4");
        Assert.Equal([new Outgoing(Job, status)], _roster.Hear("a", report));
    }

    [Fact]
    public void A_lost_trainers_unit_goes_on_under_a_higher_lease_and_its_late_answer_counts_for_nothing()
    {
        var first = AskForWork("a");
        _roster.Lose(Killed, "a");
        var second = AskForWork("b");

        Assert.Equal(first with { Attempt = first.Attempt + 1 }, second);
        Assert.Equal([new Outgoing("a", new DropAssignment(first))], _roster.Hear("a", BusyWith(first)));
        Assert.Empty(_roster.Hear("a", Idle with { Assignment = first }));
        Assert.Equal([Ended(fault: null)], _roster.Hear("b", Idle with { Assignment = second }));
    }

    [Fact]
    public void A_unit_that_keeps_failing_fails_its_job_after_three_attempts()
    {
        var assignment = AskForWork("a");
        for (var retry = 0; retry < 2; retry++)
            assignment = AssignmentIn(_roster.Hear("a", Idle with { Assignment = assignment, Fault = Crash }));

        Assert.Equal([Ended(Crash)], _roster.Hear("a", Idle with { Assignment = assignment, Fault = Crash }));
        Assert.Equal(2, _roster.Retries);
    }

    [Fact]
    public void A_bad_setting_is_not_tried_again()
    {
        var fault = Crash with { Kind = FaultKind.Settings };

        Assert.Equal([Ended(fault)], _roster.Hear("a", Idle with { Assignment = AskForWork("a"), Fault = fault }));
    }

    [Fact]
    public void Each_lost_trainer_is_shown_and_the_third_fails_the_job()
    {
        var news = new List<object>();
        for (var loss = 1; loss <= 3; loss++)
        {
            AskForWork("a");
            news.AddRange(_roster.Lose(Killed, "a").Select(outgoing => outgoing.Message));
        }

        Assert.Equal(3, news.OfType<NoticeGiven>().Count());
        Assert.Contains(new NoticeGiven("Loss 2 of 3: the trainer at 10.0.0.5:4053 was lost on fold0."), news);
        var ended = Assert.Single(news.OfType<UnitEnded>());
        Assert.StartsWith("run: 3 trainers were lost on fold0.", ended.Fault?.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_trainer_that_leaves_in_good_order_is_no_loss()
    {
        for (var restart = 0; restart < 10; restart++)
        {
            AskForWork("a");
            Assert.IsType<UnitStatus>(Assert.Single(_roster.Lose(Killed with { WasOrderly = true }, "a")).Message);
        }
    }

    [Fact]
    public void A_short_job_waits_for_one_unit_of_a_sweep_and_keeps_the_trainer_between_its_stages()
    {
        Queue("fold1");
        var ofSweep = AskForWork("a");
        QueueShort("setup");
        var delay = new StageDelayed("waiting for a trainer that is busy with run");
        Assert.Equal([new Outgoing("short job", delay)], _roster.ExplainWaits());

        var setup = AssignmentIn(Finish(ofSweep, seconds: 20));
        Assert.IsType<UnitEnded>(Assert.Single(Finish(setup, seconds: 1)).Message);
        var report = AssignmentIn(QueueShort("report", isLast: true));

        Assert.Equal(("setup", "report"), (setup.Unit, report.Unit));
        Assert.Equal("fold1", AssignmentIn(Finish(report, seconds: 1)).Unit);
    }

    [Fact]
    public void A_trainer_is_kept_for_a_short_job_only_for_a_moment()
    {
        var first = AskForWork("a");
        QueueShort("setup");
        Assert.IsType<UnitEnded>(Assert.Single(Finish(first, seconds: 1)).Message);

        _clock.Advance(IdleTrainers<string>.LongestHold);

        Assert.Equal("setup", AskForWork("a").Unit);
    }

    [Fact]
    public void Withdrawn_units_are_dropped_and_another_jobs_stay()
    {
        Queue("fold1");
        Queue("other", owner: "another job");
        var withdrawn = AskForWork("a");

        _roster.Withdraw(Job);

        Assert.Equal([new Outgoing("a", new DropAssignment(withdrawn))], _roster.Hear("a", BusyWith(withdrawn)));
        Assert.Equal("other", AssignmentIn(_roster.Hear("a", Idle with { Assignment = withdrawn })).Unit);
    }

    [Fact]
    public void A_seat_in_company_takes_only_units_that_fit_there_and_they_pass_those_that_wait()
    {
        Assert.Empty(_roster.Hear("gpu", InCompany(0)));

        Assert.Equal("small network", AssignmentIn(QueueInCompany("small network")).Unit);
        Assert.Equal("fold0", AskForWork("any").Unit);
    }

    [Fact]
    public void Fits_in_company_fill_all_trainers_evenly_and_then_take_the_other_seats()
    {
        AskForWork("busy");
        _roster.Hear("any", Idle);
        foreach (var seat in (string[])["a0", "a1", "b0", "b1"])
            _roster.Hear(seat, InCompany(seat[1] - '0'));

        var takers = Enumerable.Range(0, 5).Select(number => QueueInCompany($"fit{number}")[0].To);

        Assert.Equal(["a0", "b0", "a1", "b1", "any"], takers);
        Assert.Equal(4, _roster.CompanySeats);
    }

    [Fact]
    public void A_lost_nodes_units_do_not_go_to_its_own_idle_seats()
    {
        _roster.Hear("first", InCompany(0));
        _roster.Hear("second", InCompany(1));
        QueueInCompany("fit");

        var messages = _roster.Lose(Killed with { WasOrderly = true }, "first", "second");

        Assert.IsType<UnitStatus>(Assert.Single(messages).Message);
        Assert.Equal((1, 0), (_roster.Retries, _roster.CompanySeats));
    }

    private static TrainerReport InCompany(int number) => Idle with { Seat = new Seat(number, IsInCompany: true) };

    private static TrainerReport BusyWith(Assignment assignment) => Idle with { Assignment = assignment, Busy = true };

    private static Outgoing Ended(Fault? fault) => new(Job, new UnitEnded("fold0", fault));

    private static Assignment AssignmentIn(List<Outgoing> messages) =>
        Assert.Single(messages.Select(outgoing => outgoing.Message).OfType<Assignment>());

    private List<Outgoing> Queue(string unit, string owner = Job) =>
        _roster.Add(owner, new QueueUnit("run", unit, After: new Lease(5, 1)));

    private List<Outgoing> QueueInCompany(string unit) =>
        _roster.Add(Job, new QueueUnit("run", unit, After: new Lease(5, 1), FitsInCompany: true));

    private Assignment AskForWork(string trainer) => AssignmentIn(_roster.Hear(trainer, Idle));

    private List<Outgoing> QueueShort(string unit, bool isLast = false) =>
        _roster.Add("short job", new QueueUnit("short run", unit, After: new Lease(6, 1)) { IsLast = isLast });

    private List<Outgoing> Finish(Assignment assignment, int seconds)
    {
        _clock.Advance(TimeSpan.FromSeconds(seconds));
        return _roster.Hear("a", Idle with { Assignment = assignment });
    }
}
