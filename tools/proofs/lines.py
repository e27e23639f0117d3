"""The scenarios on which the kernel is measured."""

import json
from collections.abc import Callable


def plain(kilometres: int) -> str:
    """A level 2 line that repeats every 3 km: ten linked groups, a new authority and a TSR."""
    groups = kilometres * 10 // 3
    text = ["scenario 1", "start level 2"]
    text += [f"group {n} at {300 * n} m" for n in range(1, groups + 31)]
    for n in range(1, groups, 10):
        at = 300 * n
        slopes = ", ".join(f"{k * 5 % 13 - 6} from {at + 500 * k} m" for k in range(1, 16))
        text += [
            f"drive to {at + 100} m",
            "rbc sends 3",
            f"  authority to {at + 7000} m",
            f"  speeds 160 km/h, 140 km/h from {at + 4000} m, 160 km/h from {at + 4500} m end {at + 8000} m",
            f"  gradients 0, {slopes} end {at + 8000} m",
            "  linking " + ", ".join(str(n + k) for k in range(1, 24)),
            f"  tsr {n // 10 % 100} from {at + 5500} m to {at + 5600} m at 120 km/h",
        ]
    return "\n".join([*text, f"drive to {1000 * kilometres} m", "check mode FS", "never brake", ""])


def _steps(count: int, kmh: int, value: Callable[[int], object]) -> object:
    return {"first": value(0), "above": [[1000 * kmh * n, value(n)] for n in range(1, count)]}


def _train() -> str:
    """600 km/h, with every step of every brake model, and a guidance curve."""

    def only(value: object) -> object:
        return {"without": value, "with": []}

    def emergency(n: int) -> object:
        return {"deceleration": 1_000_000 - 50_000 * n, "kdry_rst": [9000] * 10, "kwet_rst": 9000}

    service = _steps(7, 55, lambda n: 600_000 - 20_000 * n)
    gamma = {
        "emergency": only(_steps(7, 60, emergency)),
        "service": only(service),
        "emergency_build_up": only(2000),
        "service_build_up": only(2000),
    }
    models = {"a_sb01": 0, "a_sb12": 0, "models": [service] * 3}
    kn = _steps(5, 70, lambda n: 1_000_000 + 100_000 * n)
    normal = {"in_p": models, "in_g": models, "kn_plus": kn, "kn_minus": kn}
    brakes, guidance = (json.dumps(it, separators=(",", ":")) for it in ({"gamma": gamma}, normal))
    return f"train length=20 m max_speed=600 km/h brakes={brakes} normal_service={guidance}"


# The n-th of 128 speeds, in km/h, along the line.
SHAPES: dict[str, Callable[[int], int]] = {
    "falling": lambda n: max(600 - 5 * n, 30),
    "rising": lambda n: min(30 + 5 * n, 600),
    "scattered": lambda n: 40 + n * 37 % 100 * 5,
}


class _Route:
    """Packets that fill the stores. Their restrictions take turns, 50 m each, from 1000 m on."""

    def __init__(self, speed: Callable[[int], int], steep: bool, small: str) -> None:
        self.speed, self.steep, self.small = speed, steep, small

    def speeds(self, half: int) -> str:
        places = range(31 * half, 31 * half + 31)
        steps = ", ".join(f"{self.speed(2 * n + 1)} km/h" + (f" from {1000 + 100 * n} m" if n else "") for n in places)
        return f"speeds {steps} end 32000 m"

    def gradients(self, half: int) -> str:
        slopes = {n: -200 if self.steep and n == 1 else -1 - n % 7 for n in range(31 * half, 31 * half + 31)}
        steps = ", ".join(f"{slope}" + (f" from {900 + 110 * n} m" if n else "") for n, slope in slopes.items())
        return f"gradients {steps} end 32000 m"

    def tsr(self, identity: int) -> str:
        n = identity % 32
        return f"tsr {identity} from {1000 + 200 * n} m to {1050 + 200 * n} m at {self.speed(4 * n) - 5} km/h"

    def authority(self, level_1: bool = False) -> str:
        sections = "" if level_1 else " ".join(f"section to {5000 + 700 * n} m" for n in range(31))
        return f"authority to 30000 m {'at 600 km/h' if level_1 else sections} danger point 30200 m"

    def areas(self, lrbg: int) -> list[str]:
        """Packets without a shorthand, whose distances count from the group at `lrbg` metres."""

        def several(packet: int, count: int, first: int, step: int, element: Callable[[int, int], str]) -> str:
            rows = (element(n, step if n else first - lrbg) for n in range(count))
            return f"packet {packet} Q_DIR=nominal Q_TRACKINIT=0 " + " ".join(rows)

        return [
            several(51, 32, 1100, 200, lambda n, d: f"D_AXLELOAD={d} L_AXLELOAD=50 Q_FRONT=1 "
                  f"M_AXLELOADCAT=0 V_AXLELOAD={self.speed(4 * n + 2) - 5} km/h"),
            several(68, 26, 1500, 250, lambda n, d: f"D_TRACKCOND={d} L_TRACKCOND=60 M_TRACKCOND={6 + n % 3}"),
            several(52, 8, 8000, 100, lambda n, d: f"D_PBD={3000 - 100 * n} Q_GDIR=0 G_PBDSR=5 Q_PBDSR=0 "
                  f"D_PBDSR={d} L_PBDSR=30"),
        ]

    def the_rest(self, lrbg: int) -> list[str]:
        adhesion = "packet 71 Q_DIR=nominal D_ADHESION={} L_ADHESION=100 M_ADHESION=0"
        crossing = "packet 88 Q_DIR=nominal NID_LX={} D_LX={} L_LX=10 Q_LXSTATUS=1 V_LX=20 km/h Q_STOPLX=0"
        text = ("packet 76 Q_DIR=nominal Q_TEXTCLASS=0 Q_TEXTDISPLAY=0 D_TEXTDISPLAY={} M_MODETEXTDISPLAY=15 "
                "M_LEVELTEXTDISPLAY=5 L_TEXTDISPLAY=100 T_TEXTDISPLAY=1023 M_MODETEXTDISPLAY=15 "
                "M_LEVELTEXTDISPLAY=5 Q_TEXTCONFIRM=0 Q_TEXT=1")
        geographical = (f"Q_NEWCOUNTRY=0 NID_BG=1 D_POSOFF={1000 + 99 * n} Q_MPOSITION=1 M_POSITION={n}" for n in range(32))
        return [
            *(adhesion.format(1033 + 500 * n - lrbg) for n in range(12)),
            *(crossing.format(n, 9000 + 100 * n) for n in range(16)),
            *(text.format(9000 + n) for n in range(12)),
            "packet 79 Q_DIR=nominal " + " ".join(geographical),
            "linking " + "".join(f"{n} ignore, " for n in range(2, 9))
            + ", ".join(f"{n} at {100 * n} m" for n in range(10, 35)),
        ]

    def largest(self, lrbg: int) -> list[str]:
        """Three messages of nearly 1023 bytes, which replace most of what is stored."""
        tsrs = [self.tsr(n) for n in range(32)]
        return [
            _message(3, self.authority(), self.speeds(0), self.gradients(0), *self.areas(lrbg), *tsrs[:16]),
            _message(24, self.speeds(1), self.gradients(1), *map(self.tsr, range(88))),
            _message(3, self.authority(), self.speeds(1), self.gradients(1), *self.areas(lrbg), *tsrs[16:]),
        ]

    def longest(self, linked: str) -> str:
        """A message with as many small packets as there can be, and one for most parts of the kernel."""
        requests = "packet 57 Q_DIR=nominal T_MAR=255 T_TIMEOUTRQST=1023 T_CYCRQST=255"
        flood = self.flood(7800, 32)
        return _message(3, "authority to 30000 m danger point 30200 m", *flood, requests, f"linking {linked}")

    def flood(self, bits: int, first: int) -> list[str]:
        """So many bits of one kind of small packet, with identities from `first` on."""
        if self.small == "restrictions":
            return [self.tsr(first + n) for n in range(bits // 71)]
        ways = [*((1, n) for n in range(first, 255)), *((0, n) for n in range(255))]
        return [f"packet 66 Q_DIR={q_dir} NID_TSR={n}" for q_dir, n in ways[: bits // 31]]


def _message(number: int, *packets: str, rbc: int = 1) -> str:
    return "\n  ".join([f"rbc {rbc} sends {number}", *packets])


def _group(number: int, at: int, balises: list[list[str]]) -> str:
    rows = (f"  balise {n}\n    " + "\n    ".join(packets) for n, packets in enumerate(balises))
    return "\n".join([f"group {number} at {at} m balises 8", *rows])


def full(shape: str, steep: bool, small: str) -> str:
    """Fills every store, and then brings the costliest events that are known, one after another.

    With `steep`, the brakes cannot hold one of the gradients. The messages with the most packets have
    `small` ones: restrictions or revocations.
    """
    route = _Route(SHAPES[shape], steep, small)
    tsrs = [[route.tsr((10 * k + n) % 32) + " Q_DIR=2" for n in range(10)] for k in range(7)]
    return "\n".join([
        "scenario 1", "start level 2", _train(), "config juridical=true", "national Q_NVGUIPERM=1",
        "rbc 1", "rbc 2",
        "group 1 at 50 m",
        "group 2 at 150 m\n  level 1",
        # Eight full telegrams: those that change the most, and those with the most packets.
        _group(3, 200, [[route.authority(level_1=True), *tsrs[0][:9]], *tsrs]),
        _group(4, 260, [route.flood(770, 100)] * 8),
        "group 5 at 320 m\n  level 2 at 450 m",
        # The last of these groups has as many packets as there can be, and is a level border.
        "group 6 at 660 m\n  level 1",
        "group 7 at 700 m\n  level 2 at 900 m",
        _group(8, 780, [*[route.flood(770, 100)] * 7, ["level 2"]]),
        "drive to 100 m at 25 km/h",
        *route.largest(50),
        *(_message(24, packet) for packet in route.the_rest(50)),
        "check mode FS",
        # The largest messages, and the one with the most packets.
        *route.largest(50),
        route.longest("2 ignore"),
        # A full transition buffer, released at a level border and at an RBC border.
        "drive to 360 m at 25 km/h",
        "check level 1",
        *route.largest(320),
        "drive to 480 m at 25 km/h",
        "check level 2",
        _message(24, "handover 2 at 560 m"),
        "drive to 500 m at 25 km/h",
        *(message.replace("rbc 1", "rbc 2") for message in route.largest(320)),
        "drive to 620 m at 25 km/h",
        "check mode FS",
        "check end_of_authority 30000 m",
        "drive to 740 m at 25 km/h",
        "check level 1",
        *[route.longest("8 ignore").replace("rbc 1", "rbc 2")] * 3,
        "drive to 830 m at 25 km/h",
        "check level 2",
        "check mode FS",
        "never rejected",
        "stop",
        "power cycle",
        "check mode SB",
        "",
    ])


def long_step() -> str:
    """One odometry reading passes a level border that releases a full buffer, and then eight mode areas."""
    route = _Route(SHAPES["rising"], True, "revocations")
    before, check, _ = full("rising", True, "revocations").partition("check level 1")
    areas = "packet 80 Q_DIR=nominal " + " ".join(
        f"D_MAMODE={9 if n else 150} M_MAMODE={2 * (n % 2)} V_MAMODE={30 + 5 * n} km/h "
        "L_MAMODE=8 L_ACKMAMODE=0 Q_MAMODE=0"
        for n in range(8)
    )
    profiles = [route.speeds(1), route.gradients(1), *route.areas(320), *map(route.tsr, range(16, 24))]
    return "\n".join([
        before + check,
        *route.largest(320)[:2],
        _message(3, route.authority(), areas, *profiles),
        "driver heedless",
        "odometry every 27 s",
        "drive to 570 m at 25 km/h",
        "check level 2",
        "check mode LS",
        "",
    ])
