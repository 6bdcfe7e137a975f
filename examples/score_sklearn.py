"""Exports a dataset's features, fits a scikit-learn model on its folds, and has adhdeeg score the predictions.

Usage: python score_sklearn.py DATASET [POSITIVE_CLASS]
POSITIVE_CLASS is needed only where that class is not called ADHD.
It needs pandas and scikit-learn, the adhdeeg command, and a dataset with features in ./adhdeeg-store.
"""

import subprocess
import sys
from pathlib import Path

import pandas as pd
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.impute import SimpleImputer
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

ABOUT_SEGMENT = ["subject", "class", "recording", "segment"]
FOLD_FILES = {"subject-wise": "folds.csv", "across-batches": "folds-across-batches.csv"}


def adhdeeg(*arguments: str | Path) -> None:
    exit_code = subprocess.run(["adhdeeg", *arguments]).returncode
    if exit_code != 0:
        sys.exit(exit_code)


def read_table(path: Path) -> pd.DataFrame:
    # Names stay text, even one such as 007 or NA. Only an empty cell is a missing value.
    return pd.read_csv(path, dtype={"subject": str, "class": str}, keep_default_na=False, na_values=[""])


def predict_fold(segments: pd.DataFrame, fold: pd.DataFrame, positive_class: str) -> pd.DataFrame:
    """Fits a model on the fold's training subjects, and gives a probability for each segment of its test subjects."""
    side = segments["subject"].map(fold.set_index("subject")["side"])
    training = segments[side == "training"]
    test = segments[side == "test"]

    # Scaling is part of the model, so it too sees only the training subjects.
    classifier = LinearDiscriminantAnalysis(solver="lsqr", shrinkage=0.9, priors=[0.5, 0.5])
    model = make_pipeline(SimpleImputer(), StandardScaler(), classifier)
    model.fit(training.drop(columns=ABOUT_SEGMENT), training["class"] == positive_class)

    probability = model.predict_proba(test.drop(columns=ABOUT_SEGMENT))[:, 1]
    return test[ABOUT_SEGMENT].assign(probability=probability)


def main(dataset: str, positive_class: str = "ADHD") -> None:
    export = Path(f"{dataset}-export")
    adhdeeg("export", dataset, "--only", "tables,features", "--out", export)
    features = min(export.glob("features/*.csv"))
    print(f"Learning from {features}")
    segments = read_table(features)

    classes = sorted(set(segments["class"]))
    if positive_class not in classes:
        sys.exit(f"{dataset} has no class {positive_class}. Name its positive class after it: {' or '.join(classes)}.")

    predictions = []
    for protocol, name in FOLD_FILES.items():
        # Only a cohort with batches has folds across them.
        if not (export / name).exists():
            continue
        for (repeat, number), fold in read_table(export / name).groupby(["repeat", "fold"]):
            predicted = predict_fold(segments, fold, positive_class)
            predictions.append(predicted.assign(protocol=protocol, repeat=repeat, fold=number))

    table = export / "predictions.csv"
    pd.concat(predictions).to_csv(table, index=False)
    adhdeeg("score", dataset, table, "--name", "sklearn-lda")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit("Usage: python score_sklearn.py DATASET [POSITIVE_CLASS]")
    main(*sys.argv[1:])
