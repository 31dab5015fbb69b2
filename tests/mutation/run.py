"""Plants one small fault at a time in the library, and lists those that no test catches.

Usage: python3 tests/mutation/run.py [--count N] [--seed S] [--under PATH] [--only ID...]

Every match of the operators below is a candidate. They are taken in the order of a hash, so the
choice owes nothing to the tests, and most of it stays the same when the code changes. It exits 1
if a fault survives that equivalent.json does not explain.
"""

import argparse
import hashlib
import json
import os
import re
import resource
import shutil
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ("ref", "generators", "proofs-check/checker")
OPERATORS = ((r" \+ ", " - "), (r" - ", " + "), (r" \* ", " / "), (r" / ", " * "),
             (r" < ", " <= "), (r" <= ", " < "), (r" > ", " >= "), (r" >= ", " > "),
             (r" == ", " != "), (r" != ", " == "), (r" && ", " || "), (r" \|\| ", " && "),
             (r" \+= ", " -= "), (r" -= ", " += "), (r" << ", " >> "), (r" \^ ", " | "),
             (r"std::max\b", "std::min"), (r"std::min\b", "std::max"),
             (r"(?<![\w.'])\d+(?![\w.'])", None))
QUICK_TESTS = ("test_compute", "test_generator", "test_checker", "test_input", "test_released",
               "test_theorems")


@dataclass(frozen=True)
class Fault:
    path: str
    number: int
    line: str
    changed: str

    @property
    def id(self) -> str:
        return hashlib.sha256(f"{self.path}{self.line}{self.changed}".encode()).hexdigest()[:10]


@dataclass(frozen=True)
class Test:
    seconds: float
    name: str
    command: list[str | Path]


def candidates(source: Path) -> list[Fault]:
    faults = []
    for path in sorted(p for folder in FOLDERS for p in (source / folder).rglob("*.cpp")):
        for number, line in enumerate(path.read_text().splitlines()):
            code = re.sub(r'"(\\.|[^"\\])*"|//.*|^#.*', lambda m: "_" * len(m[0]), line)
            for pattern, new in OPERATORS:
                for match in re.finditer(pattern, code):
                    word = new or str(int(match[0]) + 1)
                    faults.append(Fault(str(path.relative_to(source)), number, line,
                                        line[:match.start()] + word + line[match.end():]))
    return faults


def passes(folder: Path, seconds: int, *command: str | Path) -> bool:
    done = subprocess.run(["timeout", "-s", "KILL", str(seconds), *command], cwd=folder,
                          capture_output=True)
    return done.returncode == 0


def builds(source: Path) -> bool:
    return passes(source / "build", 3600, "ninja", "-j", str(os.cpu_count()), "robp", "robp-check",
                  "robp-tests")


def timed_tests(source: Path) -> list[Test]:
    """The quicker tests, quickest first, each with its time when no fault is planted."""
    programs = source / "build/bin"
    commands: dict[str, list[str | Path]] = {
        path.stem: [programs / "robp-tests", "--abort", "-#", f"[#{path.stem}]"]
        for path in (source / "tests").rglob("*_test.cpp")}
    commands |= {name: ["/usr/bin/python3", "-B", "-m", "unittest", "-f", name]
                 for name in QUICK_TESTS}
    commands["verify"] = [programs / "robp", "verify", "--quick", "--no-proofs"]
    tests = []
    for name, command in commands.items():
        started = time.monotonic()
        if not passes(source / "tests/cli", 3600, *command):
            sys.exit(f"{name} fails with no fault planted")
        tests.append(Test(time.monotonic() - started, name, command))
    return sorted(tests, key=lambda test: test.seconds)


def outcome(source: Path, tests: list[Test]) -> str:
    """The first test that fails, or that takes several times too long."""
    if not builds(source):
        return "not compiled"
    for test in tests:
        if not passes(source / "tests/cli", int(5 * test.seconds) + 20, *test.command):
            return f"caught by {test.name}"
    return "survived"


def prepared_copy() -> Path:
    source = ROOT / "build/mutation"
    for name in subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines():
        target = source / name
        if not target.exists() or target.read_bytes() != (ROOT / name).read_bytes():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, target)
    subprocess.run(["cmake", "-S", source, "-B", source / "build", "-G", "Ninja", "-DROBP_COQ=off",
                    "-DROBP_BUILD_TESTS=ON"], check=True, stdout=subprocess.DEVNULL)
    if not builds(source):
        sys.exit("the copy does not build")
    return source


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=64)
    parser.add_argument("--seed", default="1")
    parser.add_argument("--under", default="")
    parser.add_argument("--only", nargs="+", default=[])
    options = parser.parse_args()
    explained = json.loads((ROOT / "tests/mutation/equivalent.json").read_text())
    resource.setrlimit(resource.RLIMIT_AS, (8 << 30, 8 << 30))
    source = prepared_copy()
    tests = timed_tests(source)
    faults = [f for f in set(candidates(source))
              if f.path.startswith(options.under) and (not options.only or f.id in options.only)]
    faults.sort(key=lambda fault: hashlib.sha256((options.seed + fault.id).encode()).digest())
    counts: Counter[str] = Counter()
    for fault in faults:
        path = source / fault.path
        text = path.read_text()
        lines = text.splitlines()
        lines[fault.number] = fault.changed
        path.write_text("\n".join(lines) + "\n")
        result = outcome(source, tests)
        path.write_text(text)
        if result == "not compiled":
            continue
        if result == "survived" and fault.id in explained:
            result = "equivalent"
        counts[result.split()[0]] += 1
        print(f"{fault.id} {result}: {fault.path}:{fault.number + 1}", flush=True)
        if result == "survived":
            print(f"  - {fault.line.strip()}\n  + {fault.changed.strip()}", flush=True)
        if counts.total() == options.count:
            break
    print(f"{counts.total()} faults:", ", ".join(f"{n} {name}" for name, n in counts.items()))
    return int(counts["survived"] > 0)


if __name__ == "__main__":
    sys.exit(main())
