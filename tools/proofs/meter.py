"""Records a run with the `etcs` command, and measures the kernel on that recording."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

# One line of the meter's output.
Line = dict[str, Any]


class Recording:
    def __init__(self, etcs: Path, meter: Path, path: Path, *run: str | Path) -> None:
        """Records `etcs run` with the arguments `run`. Its expectations must hold."""
        self.meter, self.path = meter, path
        result = subprocess.run([etcs, "run", *run, "--record", path], check=False, text=True, capture_output=True)
        if result.returncode != 0:
            raise SystemExit(f"{result.stdout[-3000:]}{result.stderr}etcs run {run[0]} has failed")

    def _play(self, job: str, *under: str) -> tuple[list[Line], Line]:
        """The calls that were measured, and the last line."""
        command = [*under, str(self.meter), job, str(self.path)]
        lines = subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE).stdout
        *calls, last = map(json.loads, lines.splitlines())
        return calls, last

    def _count(self, job: str, *options: str) -> tuple[list[Line], list[int]]:
        """The calls, and the instructions of each dump."""
        dumps = self.path.with_suffix(".callgrind")
        options = (f"--callgrind-out-file={dumps}", "--toggle-collect=measured", *options)
        calls, _ = self._play(job, "valgrind", "-q", "--tool=callgrind", *options)
        counts = [int(count) for count in re.findall(r"^totals: (\d+)", dumps.read_text(), re.MULTILINE)]
        dumps.unlink()
        return calls, counts

    def total(self, job: str) -> tuple[int, int]:
        """The instructions of all events, or of the odometry alone, and how many those are."""
        calls, [total] = self._count(job)
        return total, len(calls)

    def worst_event(self) -> tuple[int, str]:
        """The most instructions that one event takes, and its kind."""
        calls, counts = self._count("events", "--dump-after=measured", "--combine-dumps=yes")
        assert len(counts) == len(calls) + 1, "a dump for each call, and one at the end"
        return max((count, call["call"]) for count, call in zip(counts, calls))

    def memory(self) -> tuple[int, dict[str, int]]:
        """The size of the kernel, and the bytes of stack of the deepest call of each kind."""
        calls, last = self._play("stack")
        deepest: dict[str, int] = {}
        for call in calls:
            deepest[call["call"]] = max(call["stack"], deepest.get(call["call"], 0))
        return last["kernel"], deepest
