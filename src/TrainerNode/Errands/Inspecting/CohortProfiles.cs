using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.TrainerNode.Errands.Inspecting;

/// <summary>Compares the signals of a cohort's recordings, without building it.</summary>
internal sealed class CohortProfiles
{
    private readonly IReadOnlyList<SurveyedRecording> _recordings;
    private readonly Study _study;

    /// <summary>A profile for each recording, which is null where it cannot be prepared.</summary>
    private readonly SignalProfile?[] _profiles;

    private readonly Artefacts?[] _artefacts;

    private CohortProfiles(CohortResolution cohort, Study study)
    {
        _recordings = cohort.Kept;
        _study = study;
        _profiles = new SignalProfile?[_recordings.Count];
        _artefacts = new Artefacts?[_recordings.Count];
    }

    /// <summary>Reads a sample of each recording's uncleaned signal, and shows its progress.</summary>
    public static CohortProfiles Measure(CohortResolution cohort, Study study, ErrandContext context)
    {
        var profiles = new CohortProfiles(cohort, study);
        var settings = ComparableSettings(cohort, study);

        void MeasureOne(int index) => profiles.MeasureOrSkip(index, settings[index], context);

        RecordingLoop.Run("comparing", settings.Count, MeasureOne, context);
        return profiles;
    }

    /// <summary>The subjects that may be one child.</summary>
    public List<(string First, string Second)> FindLookAlikes(CancellationToken cancellation)
    {
        var measured = Enumerable.Range(0, _profiles.Length).Where(index => _profiles[index] is not null).ToList();
        var names = measured.ConvertAll(index => _recordings[index].Recording.Subject);
        var numbers = names.Distinct().Index().ToDictionary(subject => subject.Item, subject => subject.Index);
        var profiles = measured.ConvertAll(index => _profiles[index]!);
        var pairs = LookAlikes.Find(profiles, names.ConvertAll(name => numbers[name]), cancellation);
        return [.. pairs.Select(pair => (names[pair[0]], names[pair[1]])).Distinct()];
    }

    public CohortAudit Audit(CancellationToken cancellation) =>
        CohortAudit.Of([.. _recordings.Select(ForAudit)], _study.Evaluate, cancellation);

    private AuditedRecording ForAudit(SurveyedRecording surveyed, int index)
    {
        var recording = surveyed.Recording;
        return new AuditedRecording(recording.Subject, recording.Diagnosis, surveyed.Survey, recording.Columns)
        {
            AcquisitionRank = recording.AcquisitionRank,
            Signature = _profiles[index]?.Signature,
            Artefacts = _artefacts[index],
        };
    }

    /// <summary>Recordings whose own electrodes differ are compared on those that the study picks.</summary>
    private static List<StepSettings> ComparableSettings(CohortResolution cohort, Study study)
    {
        List<StepSettings> Uncleaned(StepSettings settings) =>
            [.. cohort.Kept.Select(kept => UncleanedSignal.For(kept.Survey, settings))];

        var asStudied = new StepSettings(study, cohort.Preparation);
        var onOwnElectrodes = Uncleaned(asStudied);
        if (
            onOwnElectrodes.TrueForAll(own => own.Cohort.Electrodes.SequenceEqual(onOwnElectrodes[0].Cohort.Electrodes))
        )
            return onOwnElectrodes;
        return Uncleaned(asStudied with { Prepare = study.Prepare with { Electrodes = [] } });
    }

    private void MeasureOrSkip(int index, StepSettings settings, ErrandContext context)
    {
        var source = _recordings[index].Recording.Source;
        try
        {
            using var file = RecordingFiles.Open(source, context.Roots);
            var survey = _recordings[index].Survey;
            _profiles[index] = Profiler.OfFile(source.Path, file, survey, settings, context.Cancellation);
            _artefacts[index] = new Preparer(source.Path, file, survey, settings).MeasureArtefacts(
                context.Cancellation
            );
        }
        catch (InputException)
        {
            // The sampled segments cannot be prepared. A build sees all, and says whether the recording is lost.
        }
    }
}
