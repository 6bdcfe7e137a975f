"""The Python side of the benchmarks. Each task prints one line of JSON.

    python peers.py PEER_BUILD.py TASK ARGUMENT...
"""
import json
import multiprocessing
import runpy
import sys
import time


def microseconds(work, items):
    """The faster of two passes, which leaves out compilation."""
    passes = []
    for _ in range(2):
        started = time.perf_counter()
        for item in items:
            work(item)
        passes.append(time.perf_counter() - started)
    return 1e6 * min(passes) / len(items)


def kernels(path):
    peer = runpy.run_path(sys.argv[1])
    import antropy
    import numpy as np
    from scipy import signal, stats

    stacks = np.fromfile(path, np.float32).reshape(-1, 6, 640)
    segments = stacks[:, 0].astype(float)

    def couple(pair):
        x, y = pair
        a, b = stats.zscore(x), stats.zscore(y)
        scale = -0.5 / (0.9 * min(1, stats.iqr(np.r_[a, b]) / 1.34) * 640**-0.2) ** 2
        centred = [np.exp(scale * (p - q) ** 2).mean() - np.exp(scale * np.subtract.outer(p, q) ** 2).mean() for p, q in [(a, b), (a, a), (b, b)]]
        spectra = signal.spectrogram(pair, 128, "hann", 128, 64, mode="complex")[2][:, 1:51]
        spectra = (spectra - spectra.mean(2, keepdims=True)) / spectra.std(2, keepdims=True)
        return (signal.coherence(x, y, 128, nperseg=128)[1][1:51].mean(), np.abs(signal.csd(x, y, 128, nperseg=128)[1][1:51]).mean(), np.corrcoef(x, y), np.cov(x, y),
                centred[0] / np.sqrt(centred[1] * centred[2]), np.exp(-np.abs(spectra[0] - spectra[1]) ** 2 / (2 * (0.9 * 9**-0.2) ** 2)).mean())

    theirs = np.array([peer["components"](segment) for segment in segments])
    return {
        "modes": microseconds(peer["components"], segments),
        "images": microseconds(peer["images"], stacks[: len(stacks) // 19 * 19].reshape(-1, 19, 6, 640)) / 19,
        "time": microseconds(lambda x: (x.var(), antropy.hjorth_params(x), np.ptp(x), stats.skew(x), stats.kurtosis(x)), segments),
        "higuchi": microseconds(antropy.higuchi_fd, segments),
        "katz": microseconds(antropy.katz_fd, segments),
        "entropy": microseconds(antropy.app_entropy, segments[::4]),
        "coupling": microseconds(couple, segments[:80].reshape(-1, 2, 640)),
        "firstModes": [np.mean([np.corrcoef(a[mode, 64:-64], b[mode, 64:-64])[0, 1] > 0.99 for a, b in zip(stacks, theirs)]) for mode in (1, 2, 3)],
    }


def images(signals, ours):
    import numpy as np

    theirs = runpy.run_path(sys.argv[1])["images"](np.fromfile(signals, np.float32).reshape(-1, 640))
    return {"levels": int(np.abs(theirs.ravel().astype(int) - np.fromfile(ours, np.uint8)).max())}


def training(threads):
    import torch
    from torch import nn

    torch.set_num_threads(int(threads))

    def rate(tuned):
        def block(inputs, outputs):
            return [nn.Conv2d(inputs, outputs, 3), *([nn.MaxPool2d(2), nn.ReLU(True)] if tuned else [nn.ReLU(), nn.MaxPool2d(2)])]

        network = nn.Sequential(*block(3, 32), *block(32, 64), nn.Conv2d(64, 64, 3), nn.ReLU(), nn.Flatten(), nn.Linear(9216, 64), nn.ReLU(), nn.Linear(64, 1))
        optimiser, labels = torch.optim.Adam(network.parameters(), eps=1e-7), torch.rand(16, 1).round()
        batches = [torch.rand(16, 3, 64, 64).contiguous(memory_format=torch.channels_last if tuned else torch.contiguous_format) for _ in range(60)]

        def step(batch):
            optimiser.zero_grad()
            nn.functional.binary_cross_entropy_with_logits(network(batch), labels).backward()
            optimiser.step()

        return 16e6 / microseconds(step, batches)

    return {"usual": rate(False), "tuned": rate(True)}


def embed(path, steps):
    import numpy as np
    from sklearn.manifold import TSNE

    TSNE(max_iter=steps, n_jobs=-1, random_state=0).fit(np.fromfile(path, np.float32).reshape(-1, 19))


def tsne(path, steps, limit):
    worker, started = multiprocessing.Process(target=embed, args=(path, int(steps)), daemon=True), time.perf_counter()
    worker.start()
    worker.join(int(limit))
    if worker.exitcode:
        sys.exit(worker.exitcode)
    return {"seconds": time.perf_counter() - started, "finished": not worker.is_alive()}


if __name__ == "__main__":
    print(json.dumps({task.__name__: task for task in [kernels, images, training, tsne]}[sys.argv[2]](*sys.argv[3:])))
