"""Writes the tests' expected values, from generated signals, with the Python packages that the kernels must agree with.

    python tests/oracles.py

Needs numpy, scipy, emd, antropy, mne, scikit-learn, h5py, openpyxl, torch and torchvision. The tests themselves need none of them.
"""
import json
from collections import OrderedDict
from pathlib import Path

import antropy
import emd
import h5py
import mne
import numpy as np
import openpyxl
import torch
import torchvision
from scipy import io, signal, sparse, stats
from scipy.cluster import hierarchy
from scipy.spatial.distance import cdist
from sklearn import discriminant_analysis, ensemble, linear_model, manifold, metrics, neighbors, svm, tree

TESTS = Path(__file__).parent


def fixture(project, name):
    path = TESTS / f"{project}.Tests" / "Fixtures" / name
    path.parent.mkdir(exist_ok=True)
    return path


def save(project, name, digits=9, **values):
    def plain(value):
        if isinstance(value, dict):
            return {key: plain(each) for key, each in value.items()}
        if isinstance(value, (list, tuple, np.ndarray)):
            return [plain(each) for each in value]
        if isinstance(value, (float, np.floating)):
            return float(f"{value:.{digits}g}")
        return value.item() if isinstance(value, np.generic) else value

    fixture(project, f"{name}.json").write_text(json.dumps(plain(values), separators=(",", ":")) + "\n")


def eeg(random, length, rate=128):
    """A 1/f background with an alpha rhythm, rounded so that it is stored exactly."""
    hertz = np.fft.rfftfreq(length, 1 / rate)
    noise = np.fft.irfft(np.fft.rfft(random.normal(size=length)) / (1 + hertz) ** 0.8, length)
    return np.round(20 * noise / noise.std() + 8 * np.sin(2 * np.pi * 10 * np.arange(length) / rate + random.uniform(0, 6)), 2)


def prepare(samples, rate=128):
    notched = signal.sosfiltfilt(signal.tf2sos(*signal.iirnotch(50, 30, fs=rate)), samples)
    return signal.sosfiltfilt(signal.butter(4, [0.6, 48], "band", fs=rate, output="sos"), notched)


def filters():
    raw = eeg(np.random.default_rng(1), 1500) + 150
    ratios = [(32, 125), (64, 625), (2, 1)]
    save("Signal", "filters", raw=raw, filtered=prepare(raw), resampled={f"{up}/{down}": signal.resample_poly(raw, up, down) for up, down in ratios})


def modes_and_images():
    segments = np.round(prepare(eeg(np.random.default_rng(2), 640 * 22))[640:-640], 2).reshape(20, 640)
    modes = [emd.sift.sift(segment, max_imfs=3, energy_thresh=None)[64:-64:4, :3].T for segment in segments]
    save("Signal", "modes", 5, segments=segments, modes=modes)

    starts = np.floor(np.linspace(0, 512, 64) + 0.5).astype(int)
    power = [np.abs(np.fft.rfft(segments[0][start : start + 128] * signal.get_window("hann", 128))) ** 2 for start in starts]
    decibels = np.array([np.interp(np.linspace(0, 48, 64), np.arange(65), 10 * np.log10(frame)) for frame in power]).T
    save("Signal", "image", top=decibels.max(), levels=np.round(255 * np.clip((decibels - decibels.max()) / 60 + 1, 0, 1)).astype(int).ravel())


def multitaper():
    samples = eeg(np.random.default_rng(3), 320)
    tapers = signal.windows.dpss(320, 1.25, 2)
    save("Signal", "multitaper", samples=samples, tapers=tapers, wide=signal.windows.dpss(101, 4, 6), welch=signal.welch(samples, 128, nperseg=128)[1],
         density=np.mean([signal.periodogram(samples, 128, window=taper)[1] for taper in tapers], axis=0))


def coupling():
    random = np.random.default_rng(4)
    x = eeg(random, 640)
    y = np.round(0.6 * np.roll(x, 2) + 0.5 * eeg(random, 640), 2)
    band = slice(1, 51)
    zx, zy = stats.zscore(x), stats.zscore(y)
    width = 0.9 * min(1, stats.iqr(np.r_[zx, zy]) / 1.34) * 640**-0.2

    def centred(a, b):
        return np.exp(-((a - b) ** 2) / (2 * width**2)).mean() - np.exp(-((a[:, None] - b) ** 2) / (2 * width**2)).mean()

    def normal(samples):
        spectra = signal.spectrogram(samples, 128, "hann", 128, 64, mode="complex")[2][band]
        return (spectra - spectra.mean(1, keepdims=True)) / spectra.std(1, keepdims=True)

    save("Signal", "coupling", x=x, y=y, expected=[
        signal.coherence(x, y, 128, nperseg=128)[1][band].mean(), np.abs(signal.csd(x, y, 128, nperseg=128)[1][band]).mean(),
        stats.pearsonr(x, y)[0], np.cov(x, y, bias=True)[0, 1], centred(zx, zy) / np.sqrt(centred(zx, zx) * centred(zy, zy)),
        np.exp(-np.abs(normal(x) - normal(y)) ** 2 / (2 * (0.9 * 9**-0.2) ** 2)).mean()])


def features():
    x = np.round(prepare(eeg(np.random.default_rng(5), 1920))[640:1280], 2)
    centred = x - x.mean()
    lag = min(next(k for k in range(1, 640) if centred[k:] @ centred[:-k] <= 0), 640 // 18)
    points = np.lib.stride_tricks.sliding_window_view(x, 9 * lag + 1)[:, ::lag]
    theiler = round(2 * 640 / np.count_nonzero(np.diff(centred < 0)))
    distances = cdist(points, points)
    apart = np.abs(np.subtract.outer(range(len(points)), range(len(points)))) > theiler
    steps = int(np.clip(theiler, 4, 20))
    nearest = np.where(apart, distances, np.inf)[:-steps, :-steps].argmin(1)
    divergence = [np.log(distances[np.arange(len(nearest)) + k, nearest + k]).mean() for k in range(steps + 1)]
    radii = np.sqrt(20 * x.var()) * np.geomspace(0.5, 0.05, 12)
    within = np.array([(distances[apart] < radius).sum() / 2 for radius in radii])
    windows = [640, 320, 160, 80, 40, 20]
    ranges = [np.mean([np.ptp(np.r_[0, np.cumsum(piece - piece.mean())]) / piece.std() for piece in x.reshape(-1, window)]) for window in windows]
    save("Signal", "features", x=x, lag=lag, theiler=theiler, time=[x.var(), *antropy.hjorth_params(x), np.ptp(x), stats.skew(x), stats.kurtosis(x)], nonlinear=[
        np.polyfit(range(steps + 1), divergence, 1)[0], np.polyfit(np.log(radii[within >= 10]), np.log(within[within >= 10]), 1)[0],
        antropy.higuchi_fd(x, 10), antropy.katz_fd(x), np.polyfit(np.log(windows), np.log(ranges), 1)[0], antropy.app_entropy(x, 2)])


def scores():
    random = np.random.default_rng(6)
    truth = random.random(60) < 0.45
    noisy = np.clip(0.4 + 0.2 * truth + random.normal(0, 0.2, 60), 0, 1)
    cases = {}
    for name, p in {"plain": np.round(noisy, 4), "tied": np.round(noisy, 1), "collapsed": np.full(60, 0.3)}.items():
        said = p > 0.5
        resampled = stats.bootstrap((truth, p), metrics.roc_auc_score, paired=True, vectorized=False, method="percentile", n_resamples=2000, rng=0)
        cases[name] = dict(
            p=p, accuracy=metrics.accuracy_score(truth, said), auc=metrics.roc_auc_score(truth, p), sensitivity=metrics.recall_score(truth, said),
            specificity=metrics.recall_score(~truth, ~said), precision=metrics.precision_score(truth, said) if said.any() else None,
            f1=metrics.f1_score(truth, said), balanced=metrics.balanced_accuracy_score(truth, said), brier=metrics.brier_score_loss(truth, p),
            wilson=list(stats.binomtest(int((said == truth).sum()), 60).proportion_ci(method="wilson")), aucInterval=list(resampled.confidence_interval))
    first, second = (noisy > 0.5) == truth, ~truth
    mcnemar = stats.binomtest(int((second & ~first).sum()), int((second != first).sum())).pvalue
    save("Evaluation", "scores", truth=truth.astype(int), cases=cases, mcnemar=mcnemar)


def groups():
    """Ward's clusters of 30 points, and MNE's cluster test of 12 + 14 subjects in a row and on a grid."""
    random = np.random.default_rng(15)
    points = random.normal(size=(30, 4)).round(3)
    tree = hierarchy.linkage(points, "ward")
    cuts = [hierarchy.fcluster(tree, count, "maxclust") for count in range(2, 7)]

    values = random.normal(size=(26, 24))
    values[:12, 3:7] += 1.4
    values[:12, 7] -= 1.2
    values[:12, [9, 15]] += 1.1
    values = values.round(3)

    def cluster_test(shape):
        # The points stand twice, the second time negated, so that one tail holds the clusters of both directions.
        both = np.hstack([values, -values])
        adjacency = sparse.block_diag([mne.stats.combine_adjacency(*shape)] * 2)
        settings = dict(stat_fun=mne.stats.ttest_ind_no_p, tail=1, threshold=stats.t.ppf(0.975, 24), t_power=2)
        t, clusters, ps, _ = mne.stats.permutation_cluster_test([both[:12], both[12:]], adjacency=adjacency, n_permutations=50000, seed=1, **settings)
        found = [dict(points=sorted(at % 24), mass=(t[at] ** 2).sum(), p=p) for (at,), p in zip(clusters, ps)]
        return sorted(found, key=lambda cluster: -cluster["mass"])

    save("Evaluation", "groups", points=points, cuts=cuts, values=values, row=cluster_test((24,)), grid=cluster_test((4, 6)))


def classifiers():
    random = np.random.default_rng(7)
    x = np.round(random.normal(size=(1600, 6)), 2)
    y = x[:, 0] + 0.8 * x[:, 1] * x[:, 2] - 0.5 * np.abs(x[:, 3]) + random.normal(0, 0.4, 1600) > -0.2
    train, test = slice(0, 600), slice(600, None)

    def accuracy(make, seeds=1):
        return np.mean([make(seed).fit(x[train], y[train]).score(x[test], y[test]) for seed in range(seeds)])

    def log_joint(own):
        return np.log(len(own)) + sum(stats.gaussian_kde(own[:, j]).logpdf(x[test, j]) for j in range(6))

    machine = svm.SVC(gamma=1 / 6).fit(x[train], y[train])
    logistic = linear_model.LogisticRegression(C=0.01, class_weight="balanced", tol=1e-8).fit(x[train], y[train])
    save("Learning", "classifiers", 5, x=x.ravel(), y=y.astype(int), decisions=machine.decision_function(x[test])[:200], logistic=logistic.predict_proba(x[test])[:200, 1], accuracy={
        "tree": accuracy(lambda seed: tree.DecisionTreeClassifier(max_leaf_nodes=101, random_state=seed), 10),
        "naive-bayes": np.mean((log_joint(x[train][y[train]]) > log_joint(x[train][~y[train]])) == y[test]),
        "svm": machine.score(x[test], y[test]),
        "knn": accuracy(lambda _: neighbors.KNeighborsClassifier(10, weights=lambda distance: distance**-2)),
        "bagged-trees": accuracy(lambda seed: ensemble.BaggingClassifier(n_estimators=30, random_state=seed), 10),
        "random-forest": accuracy(lambda seed: ensemble.RandomForestClassifier(random_state=seed), 10),
        "lda": accuracy(lambda _: discriminant_analysis.LinearDiscriminantAnalysis()),
        "logistic": accuracy(lambda _: linear_model.LogisticRegression(C=0.001, class_weight="balanced"))})


def tsne():
    random = np.random.default_rng(8)
    x = np.round(random.normal(0, 2, (5, 8))[random.integers(5, size=700)] + random.normal(size=(700, 8)), 2)
    save("Learning", "tsne", x=x.ravel(), trustworthiness=manifold.trustworthiness(x, manifold.TSNE(random_state=0).fit_transform(x), n_neighbors=10))


def draws(count, seed):
    """Numbers between -0.5 and 0.5. Weights are too many to keep, so the tests draw them from the same formula."""
    mixed = (np.arange(count, dtype=np.uint64) + np.uint64(seed * 1000003)) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> np.uint64(32))) * np.uint64(0x9E3779B97F4A7C15)
    return torch.tensor((mixed >> np.uint64(40)).astype(np.float32) / 2**24 - 0.5)


def draw_weights(network):
    """Overwrites the network's weights, and returns their shapes by name."""
    weights = {name: value for name, value in network.state_dict().items() if value.dim() > 0}
    for seed, (name, value) in enumerate(weights.items()):
        unit = draws(value.numel(), seed).reshape(value.shape)
        value.copy_(unit * 3.5 / value[0].numel() ** 0.5 if value.dim() > 1 else 0.2 * unit + name.endswith(("weight", "var")))
    return {name: list(value.shape) for name, value in weights.items()}


def resnet():
    network = torchvision.models.resnet50(num_classes=2).eval()
    shapes = draw_weights(network)
    with torch.no_grad():
        output = network(draws(2 * 64 * 64 * 3, 999).reshape(2, 64, 64, 3).permute(0, 3, 1, 2) * torch.tensor([2.0, 6.0]).view(2, 1, 1, 1))
    save("Learning", "resnet", shapes=shapes, logits=(output[:, 1] - output[:, 0]).tolist())


def small_networks():
    """Each in its plain form, one layer after another, for 19 electrodes at 128 Hz."""
    nn = torch.nn

    def layers(**named):
        return nn.Sequential(OrderedDict(named))

    class Apply(nn.Module):
        def __init__(self, function):
            super().__init__()
            self.forward = function

    eegnet = layers(
        temporal=nn.Conv2d(1, 8, (1, 64), padding=(0, 32), bias=False), norm1=nn.BatchNorm2d(8),
        spatial=nn.Conv2d(8, 16, (19, 1), groups=8, bias=False), norm2=nn.BatchNorm2d(16),
        elu1=nn.ELU(), pool1=nn.AvgPool2d((1, 4)), dropout1=nn.Dropout(0.25),
        depthwise=nn.Conv2d(16, 16, (1, 16), padding=(0, 8), groups=16, bias=False),
        pointwise=nn.Conv2d(16, 16, 1, bias=False), norm3=nn.BatchNorm2d(16),
        elu2=nn.ELU(), pool2=nn.AvgPool2d((1, 8)), dropout2=nn.Dropout(0.25),
        flatten=nn.Flatten(), output=nn.Linear(320, 1),
    )
    shallow = layers(
        filters=layers(temporal=nn.Conv2d(1, 40, (1, 13)), spatial=nn.Conv2d(40, 40, (19, 1), bias=False)),
        norm=nn.BatchNorm2d(40), square=Apply(torch.square), pool=nn.AvgPool2d((1, 38), (1, 8)),
        log=Apply(lambda power: power.clamp(min=1e-6).log()), dropout=nn.Dropout(0.5),
        flatten=nn.Flatten(), output=nn.Linear(2960, 1),
    )
    all_modes = layers(
        shrink=nn.AvgPool2d((2, 8)), norm0=nn.BatchNorm2d(114),
        mix=nn.Conv2d(114, 16, 1, bias=False), norm1=nn.BatchNorm2d(16), elu1=nn.ELU(),
        conv=nn.Conv2d(16, 16, 3, padding=1, bias=False), norm2=nn.BatchNorm2d(16), elu2=nn.ELU(),
        pool=nn.AvgPool2d((2, 8)), flatten=nn.Flatten(), dropout=nn.Dropout(0.5), output=nn.Linear(256, 1),
    )
    networks = {"eegnet": (eegnet, (19, 640, 1)), "shallow-convnet": (shallow, (19, 640, 1)), "all-modes": (all_modes, (64, 64, 114))}
    for name, (network, channels_last) in networks.items():
        shapes = draw_weights(network.eval())
        examples = torch.stack([draws(np.prod(channels_last), 900 + i).reshape(channels_last) * (2 + 4 * i) for i in range(4)])
        with torch.no_grad():
            save("Learning", name, shapes=shapes, logits=network(examples.permute(0, 3, 1, 2))[:, 0].tolist())


def trials_and_times(samples, dataset):
    """The same samples as EEGLAB's epochs, as FieldTrip's trials, and beside a vector of times."""

    def write(name, **variables):
        io.savemat(fixture("Recordings", name), variables, appendmat=False, do_compression=True)

    def cells(items):
        array = np.empty(len(items), dtype=object)
        for index, item in enumerate(items):
            array[index] = item
        return array

    events = np.array([("go", 21.0), ("stop", 241.0)], dtype=[("type", "O"), ("latency", "O")])
    epochs = dict(dataset, pnts=100.0, trials=3.0, xmin=-0.1, event=events)
    write("epochs.set", EEG=dict(epochs, data=dataset["data"].reshape(3, 100, 3, order="F")))
    write("epochs-apart.set", EEG=dict(epochs, data="epochs-apart.fdt"))

    trials = np.split(samples.T.astype(float), [100, 160], axis=1)
    times = [(np.arange(trial.shape[1]) - 20) / 200 for trial in trials]
    raw = dict(label=cells(["Fz", "Cz", "Pz"]), trial=cells(trials), time=cells(times), trialinfo=[[7.0], [8.0], [7.0]])
    sensors = dict(label=cells(["Fz", "Cz", "Pz"]), tra=np.ones((3, 400)))
    write("trials.mat", rest=dict(raw, elec=sensors))
    events = np.array(
        [("trigger", 1021.0, 5.0), ("trigger", 1500.0, 6.0), ("response", 3011.0, np.empty(0))],
        dtype=[("type", "O"), ("sample", "O"), ("value", "O")],
    )
    origins = [[1001.0, 1100.0], [2001.0, 2060.0], [3001.0, 3140.0]]
    write("trials-events.mat", **raw, fsample=200.0, sampleinfo=origins, cfg=dict(previous=dict(event=events)))
    write("time-vector.mat", eeg=samples, time_ms=5.0 * np.arange(300) + 1000 * (np.arange(300) >= 200))


def other_writers():
    """Sample t of channel c is (t * (c + 3)) % 101, which the tests compute again."""
    samples = np.outer(np.arange(300), np.arange(3) + 3) % 101
    for kind in ["int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "float32", "float64"]:
        io.savemat(fixture("Recordings", f"{kind}.mat"), {"x": (samples.T if "u" in kind else samples).astype(kind)}, do_compression=kind != "int16")
    for name, matrix in {"v73-rows.mat": samples, "v73-columns.mat": samples.T}.items():
        with h5py.File(fixture("Recordings", name), "w", userblock_size=512) as file:
            file.create_dataset("eeg", data=matrix.astype("float32"), chunks=True, compression="gzip").attrs["MATLAB_class"] = np.bytes_("single")
            file.create_dataset("fs", data=[[200.0]]).attrs["MATLAB_class"] = np.bytes_("double")
        with open(fixture("Recordings", name), "r+b") as file:
            file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")
    channels = np.array([("Fz",), ("Cz",), ("Pz",)], dtype=[("labels", "O")])
    events = np.array([("go", 11.0, 0.0), ("boundary", 100.5, 50.0)], dtype=[("type", "O"), ("latency", "O"), ("duration", "O")])
    dataset = dict(nbchan=3.0, srate=200.0, pnts=300.0, trials=1.0, data=samples.T.astype("float32"), chanlocs=channels, event=events)
    io.savemat(fixture("Recordings", "boundary.set"), {"EEG": dataset}, appendmat=False)

    trials_and_times(samples, dataset)

    book = openpyxl.Workbook()
    for row in [["Attention study"], [], ["Subject", "Group", "Age"], [7, "ADHD", 8.5], ["012", "Control", 9], ["x3", "HC", 10]]:
        book.active.append(row)
    book.active["A4"].number_format = "000"
    book.save(fixture("Recordings", "labels.xlsx"))


if __name__ == "__main__":
    for write in [filters, modes_and_images, multitaper, coupling, features, scores, groups, classifiers, tsne, resnet, small_networks, other_writers]:
        write()
