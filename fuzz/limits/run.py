#!/usr/bin/env python3
"""Tries every limit with the real program, under a cap on memory and CPU time. Exits with 1 if any run fails."""

import argparse
import multiprocessing
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import acis
from cases import PAST_A_LIMIT, WITHIN_THE_LIMITS, Case


def write(case: Case, folder: Path) -> None:
    content = case.make()
    (folder / "input").write_bytes(content if isinstance(content, bytes) else content.encode())
    if case.size:
        os.truncate(folder / "input", case.size)
    for name, text in {"part.sat": acis.bodies(1), **case.siblings()}.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)


def passes(case: Case, command: str, folder: Path, options: argparse.Namespace) -> bool:
    # The stack is that of a thread which Rust starts.
    caps = f'ulimit -v {options.megabytes << 10}; ulimit -t {options.seconds}; ulimit -s 2048; exec "$@"'
    line = ["sh", "-c", caps, "sh", str(options.partlint.resolve()), *command.split(), "input"]
    with open(folder / "errors", "wb") as errors:
        results = errors if case.refusal or case.warning else subprocess.DEVNULL
        child = subprocess.Popen(line, cwd=folder, stdout=results, stderr=errors)
    _, ending, usage = os.wait4(child.pid, 0)
    status, said = os.waitstatus_to_exitcode(ending), (folder / "errors").read_text(errors="replace")
    is_right = status in ((1, 2) if case.refusal else (0, 1)) and bool(re.search(case.refusal or case.warning, said))
    cost = f"{usage.ru_utime + usage.ru_stime:6.2f} s {usage.ru_maxrss >> 10:5} MB"
    remark = "" if is_right and not case.refusal else f"status {status}: {' '.join(said.split())[:150]}"
    print(f"{'ok  ' if is_right else 'FAIL'} {case.name:26} {command:24} {cost}  {remark}", flush=True)
    return is_right


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("partlint", type=Path, help="the program")
    parser.add_argument("only", nargs="?", default="", help="a pattern for `case command`, to run only some")
    parser.add_argument("--megabytes", type=int, default=4096, help="the cap on address space")
    parser.add_argument("--seconds", type=int, default=60, help="the cap on CPU time")
    parser.add_argument("--keep", type=Path, help="a folder to keep the inputs in, and to take them from")
    options = parser.parse_args()
    results = []
    for case in PAST_A_LIMIT + WITHIN_THE_LIMITS:
        commands = [command for command in case.commands if re.search(options.only, f"{case.name} {command}")]
        with tempfile.TemporaryDirectory() as scratch:
            folder = (options.keep or Path(scratch)) / case.name
            if commands and not folder.exists():
                folder.mkdir(parents=True)
                # A child counts its parent's memory as its own, so the input is made in another process.
                writer = multiprocessing.get_context("fork").Process(target=write, args=(case, folder))
                writer.start()
                writer.join()
            results += [passes(case, command, folder, options) for command in commands]
    print(f"{sum(results)} of {len(results)} runs passed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
