"""Finds the tools for other processors, and runs Cargo for them."""

import os
import shutil
import subprocess
from pathlib import Path

from bare import output

THUMB = "thumbv7em-none-eabihf"
POWERPC = "powerpc-unknown-linux-gnu"
# What is built from rust-src for a target whose libraries are not to be had.
LIBRARIES = {THUMB: "core", POWERPC: "std"}
POWERPC_GCC = "powerpc-linux-gnu-gcc"
# Each program, and the Debian package that gives it.
PROGRAMS = {
    "qemu-system-arm": "qemu-system-arm",
    "arm-none-eabi-ld": "binutils-arm-none-eabi",
    "qemu-ppc": "qemu-user",
    POWERPC_GCC: "gcc-powerpc-linux-gnu",
}


def require_programs() -> None:
    if not shutil.which("cargo"):
        raise SystemExit("cargo is missing: install Rust")
    missing = {program: package for program, package in PROGRAMS.items() if not shutil.which(program)}
    if POWERPC_GCC in missing or not Path(output(POWERPC_GCC, "-print-file-name=libc.a").strip()).is_absolute():
        missing["the C library for PowerPC"] = "libc6-dev-powerpc-cross"
    if missing:
        raise SystemExit(f"missing: {', '.join(missing)}\non Debian: apt-get install {' '.join(missing.values())}")


def has_libraries(target: str) -> bool:
    """Whether Rust has the libraries of `target`, after asking rustup for them if need be."""
    folder = Path(output("rustc", "--print", "target-libdir", "--target", target).strip())
    if not folder.is_dir() and shutil.which("rustup"):
        subprocess.run(["rustup", "target", "add", target], check=False)
    return folder.is_dir()


class Cargo:
    """Cargo for one target. Make them one after the other: two rustups must not run at once."""

    def __init__(self, target: str, target_dir: Path) -> None:
        self.folder = target_dir / target
        self.options = ["-q", "--locked", "--target", target, "--target-dir", str(target_dir)]
        self.environment = dict(os.environ)
        if not has_libraries(target):
            sources = Path(output("rustc", "--print", "sysroot").strip()) / "lib/rustlib/src/rust"
            if not sources.is_dir():
                raise SystemExit(
                    f"Rust has no libraries for {target}, and `rustup target add {target}` has not brought them.\n"
                    f"Install the package rust-src of this compiler's version (conda-forge has it) as {sources}"
                )
            self.environment["RUSTC_BOOTSTRAP"] = "1"
            self.options.append(f"-Zbuild-std={LIBRARIES[target]}")

    def run(self, workspace: Path, verb: str, *arguments: str) -> str:
        command = ["cargo", verb, *self.options, *arguments]
        result = subprocess.run(command, cwd=workspace, env=self.environment, check=True, text=True, stdout=subprocess.PIPE)
        return result.stdout
