using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Tests.Jobs;

public class JobKindsTests
{
    [Fact]
    public void Every_kind_of_job_has_work_of_its_own()
    {
        Assert.Equal(Enum.GetValues<JobKind>(), JobKinds.All.Keys.Order());
        Assert.Distinct(JobKinds.All.Values);
    }
}
