"""Reads and compares what `player/` writes."""

import itertools
from typing import NamedTuple

# The calls that are no event.
OTHER_CALLS = {"new", "reset", "deshape", "status", "digest", "record", "end"}


class Call(NamedTuple):
    name: str
    answer: str
    stack: int
    instructions: int

    @property
    def is_event(self) -> bool:
        return self.name not in OTHER_CALLS


class Difference(NamedTuple):
    """`event` counts from 1, and is 0 before the first."""

    event: int
    what: str

    def __str__(self) -> str:
        return f"the first difference is in the {self.what} of event {self.event}"


Run = list[Call]


def calls_of(transcript: str) -> Run:
    rows = [line.split(" ") for line in transcript.splitlines()]
    if not rows or rows[-1][0] != "end":
        raise SystemExit("a transcript stops before the end of its tape")
    return [Call(name, answer, int(stack, 16), int(instructions, 16)) for name, answer, stack, instructions in rows]


def first_difference(ours: Run, theirs: Run) -> Difference | None:
    events = 0
    for one, other in itertools.zip_longest(ours, theirs):
        if one is None or other is None or one.name != other.name:
            return Difference(events, "calls")
        events += one.is_event
        if one.answer != other.answer:
            return Difference(events, "actions" if one.is_event else one.name)
    return None
