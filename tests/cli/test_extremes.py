"""Every numeric option of every command, at its extremes: an answer or a clear refusal.

The sanitized build runs this too, so an overflow fails it even where the answer looks right."""

import random
import re
import shlex
import subprocess
from concurrent.futures import ThreadPoolExecutor

from support import BIN, EXAMPLES, Case

PARITY = EXAMPLES / "parity.json"
WPRG = "wprg --length 2^20 --width 8 --eps 2^-64"
# Cheap runs. Each option of the command then replaces the one here, or joins them.
LINES = [
    f"verify {PARITY} --claim sv-main --no-proofs --quick",
    f"verify {PARITY} --claim error-identity --base inw --no-proofs --quick",
    "gen program --length 4 --width 3",
    f"gen base {PARITY} --base extremal-sv",
    f"gen base {PARITY} --base counted",
    f"approx {PARITY} --base noise --level 1",
    f"profile {PARITY} --base noise --level 1",
    f"measure {PARITY} --matrix {EXAMPLES}/parity-estimate.csv --notion weight",
    f"measure {PARITY} --matrix {EXAMPLES}/parity-estimate.csv --notion sv",
    f"estimate {PARITY} --eps 2^-10",
    f"convert {EXAMPLES}/multiple-of-5.dot --length 4",
    f"convert {EXAMPLES}/majority.bdd",
    "prove --claim error-identity --length 4 --level 1",
    "search --length 2 --width 1 --claim error-identity",
    "search --length 2 --width 2 --claim error-identity --random 2",
    "vectors --op walk --cases 1",
    "crosscheck --op walk --cases 1 -- true",
    WPRG, WPRG + " --plan short", WPRG + " --plan closed", WPRG + " --class permutation",
    WPRG + " --class general", WPRG + " --class general --base inw",
    "wprg --length 2^20 --eps 2^-64 --class width-3",
    "wprg --length 2^20 --eps 2^-64 --class width-3 --per-piece",
    "wprg --length 2^20 --eps 2^-64 --class width-3 --bad-layers all",
    "wprg --length 2^20 --eps 2^-64 --class width-3 --plan restrictions",
    WPRG + " --plan short --at 1 --count 8",
    "wprg --length 4 --level 1",
]
NOT_NUMBERS = {
    "FILE", "DIR", "B", "M", "P", "ID", "NAME", "OP", "PATH", "HEX", "F", "KIND", "NOTION", "FORMAT"
}
EXTREMES = ["-1", "0", "2^-1000000", "1/2", "214748365", "2^30", "2147483647", "2^31", "2^32",
            "2^63", "18446744073709551615", "2^64", "2^256", "1e1000000"]
SECONDS = 2


class Extremes(Case):
    def runs(self):
        """Each line with one option at one extreme."""
        for line in LINES:
            words = shlex.split(line)
            split = 2 if words[0] == "gen" else 1
            usage = self.robp("", *words[:split], "--help")
            for flag, value in re.findall(r"^ +(--[a-z-]+) ([A-Z]+)\b", usage, re.MULTILINE):
                if value not in NOT_NUMBERS:
                    yield [(words, split, flag, extreme) for extreme in EXTREMES]

    def fault(self, run):
        words, split, flag, extreme = run
        words = list(words)
        if flag in words:
            del words[words.index(flag):words.index(flag) + 2]
        words.insert(split, f"{flag}={extreme}")
        try:
            done = subprocess.run([BIN / "robp", *words], cwd=self.dir, env=self.env, text=True,
                                  stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                                  stdin=subprocess.DEVNULL, timeout=SECONDS)
        except subprocess.TimeoutExpired:
            return None  # Work that was asked for, such as 2^30 cases, may take its time.
        unclear = re.search("Sanitizer|runtime error|internal error|std::|bad_alloc", done.stderr)
        silent = done.returncode == 2 and not done.stderr
        if done.returncode in (0, 1, 2, 3) and not unclear and not silent:
            return None
        return f"{shlex.join(words)}: exit {done.returncode}, {done.stderr[:300]}"

    def check(self, runs):
        self.assertGreater(len(runs), 100)
        with ThreadPoolExecutor(2) as pool:
            self.assertEqual([fault for fault in pool.map(self.fault, runs) if fault], [])

    def test_a_seeded_extreme_of_each_option(self):
        rng = random.Random(1)
        self.check([rng.choice(runs) for runs in self.runs()])

    def slow_every_extreme_of_each_option(self):
        self.check([run for runs in self.runs() for run in runs])
