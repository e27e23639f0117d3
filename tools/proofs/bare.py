"""Links the program of `bare/` in several ways, and looks at the results."""

import re
import subprocess
from pathlib import Path

MISSING = "a_panic_is_reachable"
# What the compiler itself calls. Anything else from the C library, such as malloc, is a fault.
INTRINSICS = {"bcmp", "memcmp", "memcpy", "memmove", "memset", "__libc_start_main", "__gmon_start__"}


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE).stdout


class Bare:
    def __init__(self, archive: Path, work: Path) -> None:
        self.archive, self.program = archive, work / f"bare-{archive.parent.name}"
        # The linker that comes with Rust, which Cargo links with too.
        self.linker = Path(output("rustc", "--print", "target-libdir").strip()).parent / "bin/gcc-ld"
        symbols = output("readelf", "--syms", "--wide", archive)
        self.roots = sorted(set(re.findall(r" FUNC +GLOBAL .* (root_\w+)$", symbols, re.MULTILINE)))

    def link(self, roots: list[str], allow_panics: bool) -> bool:
        """Keeps what `roots` can reach. Fails if that is a panic, unless panics are allowed."""
        options = ["--gc-sections", "--fatal-warnings", f"--entry={roots[0]}", *(f"--undefined={it}" for it in roots)]
        # The compiler's own routines come built for unwinding, which this program never does.
        options += ["--defsym=rust_eh_personality=0"]
        options += [f"--defsym={MISSING}=0"] if allow_panics else []
        start = [] if roots == ["_start"] else ["-nostartfiles"]
        driver = ["cc", f"-B{self.linker}", "-fuse-ld=lld", "-no-pie", *start]
        command = [*driver, "-Wl," + ",".join(options), str(self.archive), "-o", str(self.program)]
        result = subprocess.run(command, check=False, text=True, stderr=subprocess.PIPE)
        if result.returncode != 0 and MISSING not in result.stderr:
            raise SystemExit(result.stderr)
        return result.returncode == 0

    def runs(self) -> bool:
        self.link(["_start"], allow_panics=True)
        return subprocess.run([self.program], check=False).returncode == 0

    def imports(self) -> set[str]:
        """What the whole interface needs from outside, beyond the compiler's intrinsics."""
        self.link(self.roots, allow_panics=True)
        return set(re.findall(r" (\w+)(?:@\S+)?$", output("nm", "-u", self.program), re.MULTILINE)) - INTRINSICS

    def sizes(self, roots: list[str]) -> tuple[int, int]:
        """The bytes of machine code and of constants that `roots` can reach."""
        if unknown := set(roots) - set(self.roots):
            raise SystemExit(f"there is no such root: {', '.join(sorted(unknown))}")
        self.link(roots, allow_panics=True)
        rows = re.findall(r"^(\S+) +(\d+) ", output("size", "-A", self.program), re.MULTILINE)
        size = {name: int(count) for name, count in rows}
        return size[".text"], size[".rodata"] + size.get(".data.rel.ro", 0)

    def panics(self, root: str) -> list[str]:
        """Where `root` can panic: our innermost function, and the function that it has called."""
        self.link([root], allow_panics=True)
        code = output("objdump", "-d", "-C", "--no-show-raw-insn", self.program)
        panic = r"core::(?:panicking::|option::\w+_failed|result::\w+_failed|s\w+::[\w:]+_fail)"
        calls = [
            address
            for name, body in re.findall(r"^\w+ <(.*)>:\n((?:.+\n)*)", code, re.MULTILINE)
            if not re.match(panic, name)
            for address in re.findall(rf"^ +(\w+):\t(?:call|j\w+) .*<{panic}", body, re.MULTILINE)
        ]
        text = output("addr2line", "-a", "-i", "-e", self.program, *calls) if calls else ""
        places = set()
        for frames in re.split(r"^0x\w+\n", text, flags=re.MULTILINE)[1:]:
            ours = re.search(r"etcs-\w+/src/\S+", frames)
            innermost = "/".join(frames.split()[0].split("/")[-4:])
            places.add(f"{ours[0] if ours else 'a dependency'}, in {innermost}")
        return sorted(places)
