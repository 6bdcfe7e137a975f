using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Extraction.Quality;

/// <summary>All that the quality page says of one recording.</summary>
public sealed record RecordingQuality(PreparationSummary Summary, Artefacts Artefacts, CleaningPicture Picture);
