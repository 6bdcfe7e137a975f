using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Tests;

public class LearnerTableTests
{
    [Fact]
    public void Each_described_model_has_one_implementation_and_no_other_has_any()
    {
        var described = ModelTable.All.Select(model => model.Name);
        var implemented = Learners.Implemented.Select(model => model.Name);

        Assert.Equal(described.Order(), implemented.Order());
    }
}
