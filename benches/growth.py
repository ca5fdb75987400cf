#!/usr/bin/env python3
"""Measures what ten times the faces cost, on parts of about 500 and about 5,000 faces.

Needs the Python package build123d to write the parts. Times are CPU times of the whole process, the least of a few
runs. Exits 1 when time or memory grows more than 15 times, or memory passes ten times the file's size plus 30 MB.
"""

import argparse
import multiprocessing
import re
import sys
from pathlib import Path

from peers import allowed_bytes, process_cost

SIZES = (500, 5000)
MOST_GROWTH = 15
COMMANDS = [
    "inspect",
    "check",
    "check --process injection",
    "check --process cnc",
    "features",
    "features --reference",
    "features --kind machined",
    "features --kind turned",
    "describe",
]


def askew(text: str) -> str:
    """A STEP file's part, turned so that none of its faces lines up with an axis."""

    def turned(found: re.Match[str]) -> str:
        point = [float(number) for number in found.groups()[1:]]
        for a, b in ((0, 1), (1, 2)):
            point[a], point[b] = 0.8 * point[a] - 0.6 * point[b], 0.6 * point[a] + 0.8 * point[b]
        return found[1] + ",".join(f"{number:.12f}".rstrip("0") for number in point) + "))"

    number = r"\s*([-+.E\d]+)\s*"
    return re.sub(rf"((?:CARTESIAN_POINT|DIRECTION)\('',\(){number},{number},{number}\)\s*\)", turned, text)


def write_parts(folder: Path) -> None:
    """Writes those that are not there yet. It runs in a worker, as a child's peak memory starts from its parent's."""
    from build123d import export_step
    from growth_parts import PARTS

    folder.mkdir(parents=True, exist_ok=True)
    for make in PARTS:
        for faces in SIZES:
            path = folder / f"{make.__name__}-{faces}.step"
            if not path.exists():
                # Parameter curves would double the file, and with it the memory that is allowed.
                export_step(make(faces), path, write_pcurves=False)
            path.with_stem(f"askew_{path.stem}").write_text(askew(path.read_text()))


def measure(binary: str, command: str, files: list[Path], runs: int) -> bool:
    """Prints one command's costs on the small and the large part, and says whether they meet the targets."""
    small, large = (process_cost([binary, *command.split(), "--format", "json", str(path)], runs) for path in files)
    time, memory = large.seconds / small.seconds, large.peak_bytes / small.peak_bytes
    share = max(cost.peak_bytes / allowed_bytes(path) for cost, path in zip((small, large), files, strict=True))
    is_met = max(time, memory) <= MOST_GROWTH and share < 1
    print(
        f"{files[0].stem.split('-')[0]:14} {command:30} {small.seconds * 1e3:5.0f} to {large.seconds * 1e3:5.0f} ms,"
        f" {time:4.1f}x; {large.peak_bytes / 1e6:4.0f} MB, {memory:3.1f}x, {share:4.0%} of the allowance"
        + ("" if is_met else "  MISSED"),
        flush=True,
    )
    return is_met


def main() -> int:
    """Runs every command on every part."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="a release build of partlint")
    parser.add_argument("only", nargs="?", default="", help="a pattern for `part command`, to run only some")
    parser.add_argument("--parts", type=Path, default=Path("target/growth"), help="where the parts are kept")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    with multiprocessing.get_context("spawn").Pool(1) as worker:
        worker.apply(write_parts, (options.parts,))
    names = sorted({path.stem.split("-")[0] for path in options.parts.glob("*.step")})
    verdicts = [
        measure(options.binary, command, [options.parts / f"{name}-{faces}.step" for faces in SIZES], options.runs)
        for name in names
        for command in COMMANDS
        if re.search(options.only, f"{name} {command}")
    ]
    print(f"{sum(verdicts)} of {len(verdicts)} met the targets")
    return 0 if verdicts and all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
