using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Recordings.Tests.Cohorts;

public sealed class TasksTests : IDisposable
{
    private const string LongTable = "id,group,task,Fz,Cz\na,ADHD,faces,1,2\na,ADHD,words,1,2\nb,HC,faces,1,2";

    private readonly MadeCohort _cohort = new();

    public void Dispose() => _cohort.Dispose();

    [Theory]
    [InlineData("ADHD/a_task-rest.edf|ADHD/a_task-faces.edf|Control/b_task-rest.edf", "faces (1), rest (2)", "rest")]
    [InlineData(
        "ADHD/eyes open/a.edf|ADHD/eyes closed/a.edf|Control/b_rest_EC.edf",
        "eyes-closed (2), eyes-open (1)",
        "EC"
    )]
    [InlineData("", "faces (2), words (1)", "faces")]
    public void Pooled_tasks_are_named_and_one_can_be_chosen(string files, string tasks, string chosen)
    {
        if (files == "")
            _cohort.Write("all.csv", LongTable);
        Assert.Contains(
            $"2 tasks are pooled: {tasks}.",
            Assert.Single(_cohort.Scan(files).Warnings),
            StringComparison.Ordinal
        );
        var one = _cohort.Scan("", new CohortSettings { Task = chosen });
        Assert.Equal((2, 0), (one.Recordings.Count, one.Warnings.Count));
    }

    [Fact]
    public void A_task_that_nobody_did_gets_the_choices() =>
        Assert.EndsWith(
            "Choose from faces, rest.",
            _cohort.Refusal("ADHD/a_task-rest.edf|Control/b_task-faces.edf", new CohortSettings { Task = "oddball" }),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("labels.csv", "id,group,age\na,ADHD,8", "Choose from id, group, age.")]
    [InlineData("all.csv", LongTable, "Choose from id, group, task, Fz, Cz.")]
    public void A_column_that_a_table_lacks_gets_the_choices(string table, string text, string advice)
    {
        _cohort.Write(table, text);
        var isLabels = table == "labels.csv";
        var settings = new CohortSettings { Labels = isLabels ? table : null, ClassColumn = "diagnosis" };
        Assert.EndsWith(advice, _cohort.Refusal(isLabels ? "a.edf" : "", settings), StringComparison.Ordinal);
    }
}
