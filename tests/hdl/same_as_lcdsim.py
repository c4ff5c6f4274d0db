"""Plays random pins to the displays of players.v or players.vhd, and to lcdsim, and compares.

usage: same_as_lcdsim.py LCDSIM SEEDS COMMAND...
It works in the current folder, where COMMAND runs the simulation.
"""

import json
import random
import re
import subprocess
import sys
from pathlib import Path

# As the testbenches set their displays up.
SETTINGS = {
    "plain": "--panel 16x2",
    "wide": "--panel 40x4 --rom a02",
    "slow": "--panel 20x4 --chip ks0066u --vcc 3.3 --osc 190kHz",
}
# A testbench's end may cut a host short, and a scenario's cannot.
END_RULES = {"half-byte", "cut-short"}


class Host:
    """Polls, writes and reads, and now and then gets a step wrong."""

    def __init__(self, seed: int, chips: int) -> None:
        self.random = random.Random(seed)
        self.slips = [0.0, 0.003, 0.03][seed % 3]
        self.narrow = seed % 2 == 1
        self.chips = chips
        self.now = 0
        self.pins = {"e": 0, "rs": 0, "rw": 0, "db": -1}  # db -1 is open
        self.changes = [(0, dict(self.pins))]
        self.sound_reads: set[int] = set()  # when each ended

    def slip(self) -> bool:
        return self.random.random() < self.slips

    def move(self, after: int, **pins: int) -> None:
        self.now += after
        self.pins.update(pins)
        if self.changes[-1][0] == self.now:
            self.changes.pop()
        self.changes.append((self.now, dict(self.pins)))

    def span(self, legal: int) -> int:
        return self.random.choice([0, 6, 9, 39, 79, 229]) if self.slip() else legal

    def pulse(self, e: int, rs: int, db: int) -> None:
        fights = db < 0 and self.slip()
        late = db >= 0 and self.slip()
        self.move(self.span(450), rs=rs, rw=int(db < 0), db=0x5A if fights or late else db)
        self.move(max(self.span(100), 6), e=e)
        if late:
            self.move(450, db=db)
        width = max(self.span(50 if late else self.random.choice([450, 500, 9000])), 1)
        self.move(width, e=0)
        if db < 0 and width >= 450 and not fights:
            self.sound_reads.add(self.now)

    def transfer(self, e: int, rs: int, byte: int = -1) -> None:
        self.pulse(e, rs, byte & 0xF0 if self.narrow and byte >= 0 else byte)
        if self.narrow and not self.slip():
            self.pulse(e, rs, byte << 4 & 0xF0 if byte >= 0 else byte)

    def send(self, e: int, rs: int, byte: int = -1) -> None:
        self.transfer(e, rs, byte)
        for _ in range(self.random.randrange(3)):
            self.now += self.random.randrange(30_000)
            self.transfer(e & -e, 0)
        self.now += self.span(2_300_000 if not rs and 0 <= byte < 4 else 70_000)

    def play(self) -> None:
        every = 2**self.chips - 1
        for pause, byte in (41_000_000, 0x30), (4_200_000, 0x30), (150_000, 0x30):
            self.now += pause // 4 if self.slips > 0.01 else pause
            self.pulse(every, 0, byte)
        self.now += 100_000
        if self.narrow:
            self.pulse(every, 0, 0x20)
            self.now += 100_000
        for byte in 0x28 if self.narrow else 0x38, 0x01, 0x06, 0x0C:
            self.send(every, 0, byte)
        for _ in range(120):
            e, kind = self.random.randrange(self.chips) + 1, self.random.random()
            if kind < 0.75:
                self.send(e, 1, self.random.randrange(0x21, 0x7E))
            elif kind < 0.8:
                self.send(e, 0, self.random.choice([0x02, 0x14, 0x18, 0x1C, 0x0E]))
            else:
                self.send(e, 0, 0x80 + self.random.choice([0, 0x40]) + self.random.randrange(16))
                if kind > 0.9:
                    self.send(e, 1)
        self.move(1000, db=-1, rs=0, rw=0)

    def save(self, name: str) -> None:
        scenario, steps, before, last_e = [], [], 0, 0
        for time, pins in self.changes:
            e, rs, rw, db = pins.values()
            steps.append(f"{time - before} {e << 2 | rw << 1 | rs} {int(db >= 0)} {max(db, 0)}\n")
            scenario.append(f"wait {time - before}ns\n")
            if self.chips > 1 and e and e != last_e:
                scenario.append(f"enable {'both' if e == 3 else e}\n")
            scenario.append(f"pins e={min(e, 1)} rs={rs} rw={rw} db={db if db >= 0 else 'z'}\n")
            before, last_e = time, e
        Path(f"{name}.pins").write_text("".join(steps))
        Path(f"{name}.lcd").write_text("".join(scenario))


def run(command: list[str], statuses: set[int]) -> subprocess.CompletedProcess[str]:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode in statuses, f"{command}: {done.returncode}\n{done.stdout}{done.stderr}"
    return done


def comparable(rule: str, count: int, message: str) -> tuple[str, int, str]:
    """The simulation ends when the last of its displays is done, and a scenario when it is."""
    return rule, count, re.sub(r"^at \S+ \w+(?=.*the run ended)", "", message)


def screen(report: str) -> str:
    return report[report.index("┌") : report.index("┘")]


def compare(lcdsim: str, name: str, host: Host, output: str) -> tuple[int, set[str]]:
    options = f"run {name}.lcd --engine model --json --log {SETTINGS[name]}"
    reference = run([lcdsim, *options.split()], {0, 1})
    result = json.loads(reference.stdout)
    place = rf"^\S*{name}\.lcd at (\d+) ns:  "

    line = r" +(\d+)\.(\d+) ms  (E\d  )?(read|write) \w+ +0x(..)  (.*)"
    expected = [(int(ms + ns), *rest) for ms, ns, *rest in re.findall(line, reference.stderr)]
    line = place + r"(E\d  )?(read|write) +0x(..)  (.*)"
    logged = [(int(ns), *rest) for ns, *rest in re.findall(line, output, re.MULTILINE)]
    for ours, theirs in zip(logged, expected, strict=True):
        assert ours == theirs, f"{name}: {ours}, but lcdsim has {theirs}"

    on_db = dict(re.findall(rf"^{name} read (\d+) (\S+)", output, re.MULTILINE))
    for time, _, kind, byte, _ in expected:
        if kind == "read" and time in host.sound_reads:
            seen = on_db[str(time)].lower()
            assert seen == byte or seen[0] == str(byte)[1], f"{name} at {time}: {seen} for {byte}"

    report = re.search(rf"^(?:PASS|FAIL) \S*{name}\.lcd .*\n((?:  .*\n)+)", output, re.MULTILINE)
    assert report, output
    text = run([lcdsim, *options.replace(" --json --log", "").split()], {0, 1}).stdout
    assert screen(report[1]) == screen(text), f"{report[1]}\n{text}"

    line = r"^  (?:error|warning|hint) +([a-z0-9-]+)(?:, (\d+) times)?: (.*)"
    found = {
        comparable(rule, int(count or 1), message)
        for rule, count, message in re.findall(line, report[1], re.MULTILINE)
        if rule not in END_RULES
    }
    wanted = {
        comparable(finding["rule"], finding["count"], finding["message"])
        for finding in result["findings"]
        if finding["rule"] not in END_RULES
    }
    assert found == wanted, f"{name}: only here {found - wanted}, only lcdsim {wanted - found}"
    return len(expected), {rule for rule, _, _ in wanted}


def main() -> None:
    lcdsim, seeds, *command = sys.argv[1:]
    transfers, rules = 0, set()
    for seed in range(int(seeds)):
        hosts = {}
        for index, name in enumerate(SETTINGS):
            hosts[name] = Host(4 * seed + index, chips=2 if name == "wide" else 1)
            hosts[name].play()
            hosts[name].save(name)
        output = run(command, {0}).stdout
        for name, host in hosts.items():
            count, found = compare(lcdsim, name, host, output)
            transfers += count
            rules |= found
    print(f"{transfers} transfers; {' '.join(sorted(rules))}")


if __name__ == "__main__":
    main()
