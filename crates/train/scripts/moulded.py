"""Generates labelled moulded parts to train on.

Usage: moulded.py FOLDER COUNT
Writes one STEP file per part, and beside it a JSON file that names the main face of each feature.
Part n is always the same part. Parts that are already in the folder are kept.
"""

from __future__ import annotations

import json
import re
import sys
from pathlib import Path
from random import Random

from build123d import export_step
from moulded_cover import cover
from moulded_enclosure import enclosure
from moulded_part import Unbuildable

LABELS_VERSION = 1


def write(number: int, path: Path) -> None:
    """Writes part `number`, or raises when the kernel cannot build it."""
    part = (cover if number % 2 else enclosure)(Random(number))
    if not part.solid.is_valid:
        raise Unbuildable
    places = part.labelled_faces()
    export_step(part.solid, path, write_pcurves=False)
    # The writer numbers faces in the order in which the solid lists them.
    ids = [int(n) for n in re.findall(r"#(\d+) = ADVANCED_FACE", path.read_text())]
    labels = [{"kind": kind, "face": ids[place]} for kind, place in places]
    record = {"version": LABELS_VERSION, "pull": [0, 0, 1], "labels": labels}
    path.with_suffix(".json").write_text(json.dumps(record))


def main(folder: Path, count: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for number in range(count):
        path = folder / f"{number:04}.step"
        if path.with_suffix(".json").exists():
            continue
        try:
            write(number, path)
        except Exception as error:  # noqa: BLE001 (the kernel's errors share no narrower base)
            print(f"part {number} skipped: {error!r}"[:100], file=sys.stderr)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), int(sys.argv[2]))
