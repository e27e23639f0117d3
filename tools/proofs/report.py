"""Prints claims and figures, and keeps the verdict."""

_failures: list[str] = []


def claim(text: str, holds: bool) -> None:
    print(f"{'ok  ' if holds else 'FAIL'} {text}", flush=True)
    if not holds:
        _failures.append(text)


def budget(name: str, value: int, most: int, unit: str, note: str = "") -> None:
    claim(f"{name:44}{value:10,} of {most:9,} {unit:13}{note}".rstrip(), value <= most)


def figure(name: str, value: int, unit: str) -> None:
    """One that has no budget."""
    print(f"     {name:44}{value:10,} {unit}", flush=True)


def exit_status() -> int:
    return 1 if _failures else 0
