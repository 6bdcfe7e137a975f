"""The Python side of the benchmarks. Each task prints one line of JSON.

    python peers.py PEER.py TASK ARGUMENT...
"""
import json
import multiprocessing
import runpy
import subprocess
import sys
import time

RATE_HZ = 128
SAMPLES = 640
ELECTRODES = 19
STACK = 6  # A segment and five modes
BAND = slice(1, 51)  # 1 to 50 Hz
SAME_ICA = {"ortho": False, "extended": True, "tol": 1e-4}


def microseconds(work, items):
    """The faster of two passes, which leaves out compilation."""
    passes = []
    for _ in range(2):
        started = time.perf_counter()
        for item in items:
            work(item)
        passes.append(time.perf_counter() - started)
    return 1e6 * min(passes) / len(items)


def load_peer():
    return runpy.run_path(sys.argv[1])


def kernels(path):
    """Times each kernel on the stacks in a file, each a segment followed by our five modes of it."""
    peer = load_peer()
    import antropy
    import numpy as np
    from scipy import signal, stats

    stacks = np.fromfile(path, np.float32).reshape(-1, STACK, SAMPLES)
    segments = stacks[:, 0].astype(float)

    def time_features(x):
        return x.var(), antropy.hjorth_params(x), np.ptp(x), stats.skew(x), stats.kurtosis(x)

    def correntropy_coefficient(x, y):
        a, b = stats.zscore(x), stats.zscore(y)
        width = 0.9 * min(1, stats.iqr(np.r_[a, b]) / 1.34) * SAMPLES**-0.2  # Silverman's rule
        scale = -0.5 / width**2

        def centred(p, q):
            return np.exp(scale * (p - q) ** 2).mean() - np.exp(scale * np.subtract.outer(p, q) ** 2).mean()

        return centred(a, b) / np.sqrt(centred(a, a) * centred(b, b))

    def cohentropy(pair):
        spectra = signal.spectrogram(pair, RATE_HZ, "hann", 128, 64, mode="complex")[2][:, BAND]
        spectra = (spectra - spectra.mean(2, keepdims=True)) / spectra.std(2, keepdims=True)
        width = 0.9 * 9**-0.2  # Silverman's rule, for nine windows
        return np.exp(-np.abs(spectra[0] - spectra[1]) ** 2 / (2 * width**2)).mean()

    def couple(pair):
        x, y = pair
        coherence = signal.coherence(x, y, RATE_HZ, nperseg=128)[1][BAND].mean()
        cross_power = np.abs(signal.csd(x, y, RATE_HZ, nperseg=128)[1][BAND]).mean()
        return coherence, cross_power, np.corrcoef(x, y), np.cov(x, y), correntropy_coefficient(x, y), cohentropy(pair)

    their_stacks = np.array([peer["components"](segment) for segment in segments])

    def share_agreeing(mode):
        middle = slice(64, -64)  # The two treat a segment's ends differently.
        correlations = [np.corrcoef(a[mode, middle], b[mode, middle])[0, 1] for a, b in zip(stacks, their_stacks)]
        return np.mean(np.array(correlations) > 0.99)

    # The peer draws all the electrodes of a segment at once.
    whole = len(stacks) // ELECTRODES * ELECTRODES
    batches = stacks[:whole].reshape(-1, ELECTRODES, STACK, SAMPLES)
    return {
        "modes": microseconds(peer["components"], segments),
        "images": microseconds(peer["images"], batches) / ELECTRODES,
        "time": microseconds(time_features, segments),
        "higuchi": microseconds(antropy.higuchi_fd, segments),
        "katz": microseconds(antropy.katz_fd, segments),
        "entropy": microseconds(antropy.app_entropy, segments[::4]),
        "coupling": microseconds(couple, segments[:80].reshape(-1, 2, SAMPLES)),
        "firstModes": [share_agreeing(mode) for mode in (1, 2, 3)],
    }


def images(signals_path, images_path):
    """The largest difference, in grey levels, between our images and the peer's of the same signals."""
    import numpy as np

    signals = np.fromfile(signals_path, np.float32).reshape(-1, SAMPLES)
    theirs = load_peer()["images"](signals).ravel().astype(int)
    ours = np.fromfile(images_path, np.uint8)
    return {"levels": int(np.abs(theirs - ours).max())}


def training(threads):
    """Images a second for design1: as it is usually written, and with our layout and order of pooling."""
    import torch
    from torch import nn

    torch.set_num_threads(int(threads))
    batch_size = 16

    def rate(tuned):
        def block(inputs, outputs):
            if tuned:
                return [nn.Conv2d(inputs, outputs, 3), nn.MaxPool2d(2), nn.ReLU(True)]
            return [nn.Conv2d(inputs, outputs, 3), nn.ReLU(), nn.MaxPool2d(2)]

        convolutions = [*block(3, 32), *block(32, 64), nn.Conv2d(64, 64, 3), nn.ReLU()]
        network = nn.Sequential(*convolutions, nn.Flatten(), nn.Linear(9216, 64), nn.ReLU(), nn.Linear(64, 1))
        optimiser = torch.optim.Adam(network.parameters(), eps=1e-7)
        labels = torch.rand(batch_size, 1).round()
        layout = torch.channels_last if tuned else torch.contiguous_format
        batches = [torch.rand(batch_size, 3, 64, 64).contiguous(memory_format=layout) for _ in range(60)]

        def step(batch):
            optimiser.zero_grad()
            nn.functional.binary_cross_entropy_with_logits(network(batch), labels).backward()
            optimiser.step()

        return batch_size * 1e6 / microseconds(step, batches)

    return {"usual": rate(tuned=False), "tuned": rate(tuned=True)}


def gpu():
    """The images a second that peer_train.py prints, by the name of each loop."""
    printed = subprocess.run([sys.executable, sys.argv[1]], check=True, stdout=subprocess.PIPE, text=True).stdout
    lines = (line.split(": ") for line in printed.splitlines())
    return {name: float(rate) for name, rate in lines}


def embed(path, steps):
    import numpy as np
    from sklearn.manifold import TSNE

    points = np.fromfile(path, np.float32).reshape(-1, ELECTRODES)
    TSNE(max_iter=steps, n_jobs=-1, random_state=0).fit(points)


def tsne(path, steps, limit_seconds):
    """Times scikit-learn's t-SNE in a process of its own, so that it can be given up."""
    worker = multiprocessing.Process(target=embed, args=(path, int(steps)), daemon=True)
    started = time.perf_counter()
    worker.start()
    worker.join(int(limit_seconds))
    if worker.exitcode:
        sys.exit(worker.exitcode)
    return {"seconds": time.perf_counter() - started, "finished": not worker.is_alive()}


def read_signal(folder, index):
    """A recording for MNE, and what AdhdEeg removed from its Fp1 and Fp2."""
    import mne
    import numpy as np

    mne.set_log_level("ERROR")
    rows = np.fromfile(f"{folder}/{index}", np.float32).reshape(ELECTRODES + 1, -1).astype(float)
    names = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split()
    return mne.io.RawArray(1e-6 * rows[:-1], mne.create_info(names, RATE_HZ, "eeg")), rows[-1]


def fit_picard(raw, **settings):
    from mne.preprocessing import ICA

    return ICA(method="picard", fit_params=settings, random_state=0).fit(raw)


def ica_times(folder, indexes):
    """Each variant's seconds, on one thread or on all, whichever is faster."""
    from threadpoolctl import threadpool_limits

    raws = [read_signal(folder, index)[0] for index in indexes.split(",")]
    fit_picard(raws[0])

    def seconds(threads, settings):
        with threadpool_limits(threads):
            started = time.perf_counter()
            for raw in raws:
                fit_picard(raw, **settings)
            return time.perf_counter() - started

    variants = {"its default Picard": {}, "extended Infomax at our tolerance": SAME_ICA}
    return {name: min(seconds(1, settings), seconds(None, settings)) for name, settings in variants.items()}


def ica_matches(folder, count):
    """How well what AdhdEeg removed from each recording correlates with the component that MNE takes for the eyes."""
    import mne
    import numpy as np

    by_electrodes, by_difference = [], []
    for index in range(int(count)):
        raw, removed = read_signal(folder, index)
        ica = fit_picard(raw, **SAME_ICA)
        sources = ica.get_sources(raw).get_data()
        correlations = np.abs(np.corrcoef(removed, sources)[0, 1:]) if removed.any() else np.zeros(len(sources))

        _, scores = ica.find_bads_eog(raw, ch_name=["Fp1", "Fp2"])
        by_electrodes.append(correlations[np.abs(scores).max(axis=0).argmax()])

        # Against the average, Fp1 and Fp2 no longer carry the movements of the reference electrodes.
        signal = raw.get_data()
        forehead = signal[:2].mean(axis=0) - signal.mean(axis=0)
        raw.add_channels([mne.io.RawArray(forehead[None], mne.create_info(["EOG"], RATE_HZ, "eog"))])
        _, scores = ica.find_bads_eog(raw)
        by_difference.append(correlations[np.abs(scores).argmax()])
    return {"MNE's by Fp1 and Fp2": by_electrodes, "MNE's by their mean less the average": by_difference}


if __name__ == "__main__":
    tasks = {task.__name__: task for task in (kernels, images, training, gpu, tsne, ica_times, ica_matches)}
    task = tasks[sys.argv[2]]
    print(json.dumps(task(*sys.argv[3:])))
