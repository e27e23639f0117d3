"""Builds `board/` for the Cortex-M, links it in several ways, and measures the images."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from bare import output
from cross import Cargo

BOARD = Path(__file__).resolve().parent / "board"


@dataclass(frozen=True)
class Image:
    """A program for the board, and its sizes in bytes."""

    path: Path
    code: int
    constants: int
    ram: int
    kernel: int
    panics: bool

    @property
    def flash(self) -> int:
        return self.code + self.constants


class Firmware:
    def __init__(self, cargo: Cargo) -> None:
        messages = cargo.run(BOARD, "build", "--release", "--message-format=json-render-diagnostics")
        # cortex-m-rt leaves its linker script in a folder of its own.
        self.scripts = [path for line in messages.splitlines() for path in json.loads(line).get("linked_paths", [])]
        self.folder = cargo.folder / "release"

    def link(self, main: str) -> Image:
        """Keeps what `main` can reach."""
        path = self.folder / f"{main}.elf"
        options = ["--gc-sections", "--fatal-warnings", "-znoexecstack", f"--undefined={main}", f"--defsym=main={main}"]
        scripts = [*(f"-L{folder}" for folder in [BOARD, *self.scripts]), "-Tlink.x"]
        output("arm-none-eabi-ld", *options, *scripts, self.folder / "libetcs_board.a", "-o", path)
        rows = re.findall(r"^(\.\w+) +(\d+) ", output("arm-none-eabi-size", "-A", path), re.MULTILINE)
        size = {name: int(count) for name, count in rows}
        symbols = output("arm-none-eabi-nm", "-S", "-C", path)
        [kernel] = re.findall(r"^\w+ (\w+) \w KERNEL$", symbols, re.MULTILINE)
        # Initialised data has a copy in flash.
        constants = size[".vector_table"] + size[".rodata"] + size[".data"]
        ram = size[".data"] + size[".bss"] + size[".uninit"]
        image = Image(path, size[".text"], constants, ram, int(kernel, 16), "core::panicking::" in symbols)
        # What would be written to the flash, so that no section is forgotten above.
        output("arm-none-eabi-objcopy", "-O", "binary", path, path.with_suffix(".bin"))
        if abs((written := path.with_suffix(".bin").stat().st_size) - image.flash) > 64:
            raise SystemExit(f"the image of {main} has {written:,} bytes, but its known sections {image.flash:,}")
        return image
