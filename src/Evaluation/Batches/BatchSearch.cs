using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>Looks for groups of subjects who were recorded alike. docs/batches.md explains the method.</summary>
internal sealed class BatchSearch
{
    /// <summary>Fewer have so few orders that no p could be significant.</summary>
    private const int FewestSubjects = 8;

    /// <summary>Time and memory grow with the square of this, so a larger cohort is tested on an even sample.</summary>
    private const int MostSubjectsTested = 2000;

    private readonly EvaluateSettings _settings;
    private readonly RecordingOrder _order;

    /// <summary>Each subject's first recording, in the order of recording. Those without a place come last.</summary>
    private readonly List<AuditedRecording> _subjects;

    /// <summary>The subjects who have a signature, by name.</summary>
    private readonly Dictionary<string, SubjectSignature> _signatures;

    /// <summary>Those of them who have a place in the order.</summary>
    private readonly List<SubjectSignature> _ordered;

    public BatchSearch(IReadOnlyList<AuditedRecording> recordings, EvaluateSettings settings)
    {
        _settings = settings;
        _order = RecordingOrder.Of(recordings, settings);
        var byName = recordings.DistinctBy(recording => recording.Subject).ToDictionary(first => first.Subject);
        _subjects = [.. _order.Subjects.Union(byName.Keys).Select(name => byName[name])];
        _signatures = recordings
            .Where(recording => recording.Signature is { Length: > 0 })
            .GroupBy(recording => recording.Subject)
            .ToDictionary(subject => subject.Key, MeanSignature);
        _ordered = [.. _order.Subjects.Where(_signatures.ContainsKey).Select(name => _signatures[name])];
    }

    private bool CanTest => _ordered.Count >= FewestSubjects;

    private IReadOnlyList<SubjectSignature> Sample => field ??= Spread.Evenly(_ordered, MostSubjectsTested);

    private DistanceMatrix Distances => field ??= new DistanceMatrix([.. Sample.Select(subject => subject.Values)]);

    /// <summary>Null with too few subjects or electrodes.</summary>
    public BatchPicture? Picture() => CanTest ? BatchPicture.Of(_ordered) : null;

    /// <summary>The test always runs. Batches that the study names take the place of any that it finds.</summary>
    public BatchFindings Run(CancellationToken cancellation)
    {
        var found = CanTest ? FindHidden(cancellation) : new BatchFindings(_order.Source);
        if (_settings.BatchBy is not { } name)
            return found;

        var column = new TableColumn(name, _subjects.Select(subject => subject.Columns));
        var named = found with { Column = column.Name, Groups = NamedBy(column) };
        if (!CanTest)
            return named;

        // The column may name something other than what the signal follows.
        var batchOf = named.BySubject();
        var chains = Chains.By(Sample.Select(subject => (subject.IsAdhd, batchOf.GetValueOrDefault(subject.Name))));
        named = named with { PWithin = DriftTest.Run(chains, Distances, cancellation).P };
        return named.DriftsWithin ? named with { Hidden = found.Groups } : named;
    }

    private static SubjectSignature MeanSignature(IGrouping<string, AuditedRecording> subject)
    {
        var mean = SubjectSignature.Mean([.. subject.Select(recording => recording.Signature!)]);
        return new SubjectSignature(subject.Key, subject.First().Diagnosis == Diagnosis.Adhd, mean);
    }

    private static Batch Describe(string name, List<AuditedRecording> members)
    {
        var adhd = members.Count(member => member.Diagnosis == Diagnosis.Adhd);
        return new Batch(name, [.. members.Select(member => member.Subject)], adhd, members.Count - adhd);
    }

    private BatchFindings FindHidden(CancellationToken cancellation)
    {
        var chains = Chains.By(Sample.Select(subject => subject.IsAdhd));
        var test = DriftTest.Run(chains, Distances, cancellation);
        var findings = new BatchFindings(_order.Source) { P = test.P, Z = test.Z };

        var clusters = Clusters.Best(Sample, Distances, chains);
        if (findings.Drifts)
            clusters = Clusters.Clearer(clusters, ClusterWithoutDiagnosis(chains));

        var areNamed = findings.Drifts && clusters.WithinClasses.AreClear;
        return findings with { Kappa = clusters.WithinClasses.Kappa, Groups = areNamed ? Lettered(clusters) : [] };
    }

    private Clusters ClusterWithoutDiagnosis(Chains chains)
    {
        var adjusted = Sample.Select(new DiagnosisDirection(Sample).RemoveFrom).ToList();
        return Clusters.Best(adjusted, new DistanceMatrix(adjusted.ConvertAll(subject => subject.Values)), chains);
    }

    /// <summary>A batch takes its letter from the place of its middle subject, which a stray one cannot move.</summary>
    private List<Batch> Lettered(Clusters clusters)
    {
        var groups = Enumerable
            .Range(0, _subjects.Count)
            .Where(place => _signatures.ContainsKey(_subjects[place].Subject))
            .GroupBy(place => clusters.GroupOf(_signatures[_subjects[place].Subject]))
            .Select(places => places.ToList())
            .OrderBy(places => places[places.Count / 2]);

        var batches = new List<Batch>();
        foreach (var places in groups)
        {
            var letter = (char)('A' + batches.Count);
            batches.Add(Describe($"{letter}", places.ConvertAll(place => _subjects[place])));
        }

        return batches;
    }

    /// <summary>A column with one value names no batches.</summary>
    private List<Batch> NamedBy(TableColumn column)
    {
        var batches = _subjects
            .Zip(column.Categories, (subject, cell) => (Subject: subject, Batch: cell ?? TableColumn.NotGiven))
            .GroupBy(entry => entry.Batch, entry => entry.Subject)
            .OrderByName(members => members.Key)
            .Select(members => Describe(members.Key, [.. members]))
            .ToList();

        // A date can identify a child, so such batches are numbered.
        if (DateColumn.HoldsAny(column))
            batches = Batch.Numbered(batches);
        return batches.Count > 1 ? batches : [];
    }
}
