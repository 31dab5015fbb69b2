"""robp-oracle check, whose decision is proved in Coq, beside robp-check."""

import json
import random
import subprocess
import unittest
from fractions import Fraction

from support import BIN, DATA, EXAMPLES, WITH_COQ, Case

PROVED = [BIN / "robp-oracle", "check"]
SMALL = [BIN / "robp-check"]


def places(value):
    """Every (container, key) below the value."""
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], (dict, list)):
            yield from places(value[key])


def damaged(text, rng):
    if rng.random() < 0.1:
        at = rng.randrange(len(text))
        return text[:at] + rng.choice(["", ",", "0", "-", "/", '"', "\\", "é", "/**/"
                                       ]) + text[at + rng.randrange(2):]
    whole = json.loads(text)
    # Each key is as likely as any other, or the matrices' entries would take all the damage.
    groups = {}
    for holder, key in places(whole):
        groups.setdefault(key if isinstance(key, str) else type(holder[key]), []).append(
            (holder, key))
    group = rng.choice(list(groups.values()) + 4 * [groups[str]])
    holder, key = rng.choice(group)
    value, way = holder[key], rng.randrange(8)
    if way == 0:
        del holder[key]
    elif way == 1:
        holder[key] = rng.choice([None, 1.0, -1, "1/0", [], "0.5", "0", "+1", 2**40])
    elif key in ("rule", "notion"):
        holder[key] = rng.choice(["bound", "refutation", "least", "unbounded", "sv", "weight"])
    elif isinstance(value, int):
        holder[key] = value + rng.choice([-1, 1, 2])
    elif isinstance(value, str) and value[-1].isdigit() and key != "format":
        factor = rng.choice(
            [0, -1, 2, Fraction(1, 2), 1 + Fraction(1, 2**80), 1 - Fraction(1, 2**80)])
        holder[key] = str(Fraction(value) * factor + rng.choice([0, 0, 0, 1]))
    else:
        other, its_key = rng.choice(group)
        holder[key] = json.loads(json.dumps(other[its_key]))
    return json.dumps(whole)


@unittest.skipUnless(WITH_COQ, "needs Coq")
class ProvedChecker(Case):
    def outcomes(self, checker, paths):
        done = subprocess.run(checker + paths, cwd=self.dir, capture_output=True, text=True,
                              errors="replace")
        return done.returncode, done.stdout.splitlines(), [
            line.split(": ")[1] for line in done.stderr.splitlines()
        ]

    def certificates(self):
        """Every rule of both notions, with squares and with a factor."""
        paths = []
        for family, length, width in (("counter", 4, 3), ("absorbing", 4, 3), ("uniform", 4, 9)):
            program = self.write(
                "p.json",
                self.robp(f"gen program --family {family} --length {length} --width {width}"))
            for notion in ("weight",) if family == "absorbing" else ("sv", "weight"):
                self.robp(
                    f"verify --claim {notion}-main --level 1 --no-proofs --certificates {family}",
                    program)
                for base, flags in ((f"extremal-{notion}", []), ("noise", []),
                                    (f"extremal-{notion}", ["--eps", "2^-30"])):
                    matrix = self.write(
                        "m.json", self.robp(f"approx --json --level 0 --base {base}", program))
                    paths.append(self.dir / f"{len(paths)}.json")
                    subprocess.run([
                        BIN / "robp", "measure", program, "--matrix", matrix, "--notion", notion,
                        "--certificate", paths[-1], *flags
                    ], capture_output=True)
        texts = [path.read_text() for path in paths + sorted(self.dir.glob("*/*.instance-*"))]
        for word in ("bound", "refutation", "least", "unbounded", "factor", "squares", "duals",
                     "gamma", "subject"):
            self.assertTrue(any(f'"{word}"' in text for text in texts), word)
        return texts

    def agree_on_damage(self, count, seed):
        rng = random.Random(seed)
        texts = self.certificates()
        self.call(*PROVED, *(self.write(f"good-{i}", text) for i, text in enumerate(texts)))
        paths = [self.write(f"d{i}", damaged(rng.choice(texts), rng)).name for i in range(count)]
        code, lines, unreadable = self.outcomes(SMALL, paths)
        proved_code, proved_lines, proved_unreadable = self.outcomes(PROVED, paths)
        self.assertEqual(set(proved_unreadable), set(unreadable))
        for proved, small in zip(proved_lines, lines, strict=True):
            self.assertEqual(proved, small)
        self.assertEqual(proved_code, code)
        for outcome in lines[-1].split(", "):
            self.assertGreater(int(outcome.split()[0]), count // 20, lines[-1])

    def test_both_agree_on_damaged_certificates(self):
        self.agree_on_damage(2000, 1)

    def slow_both_agree_on_many_more(self):
        self.agree_on_damage(8000, 2)

    def test_stored_certificates_are_verified_until_eps_is_false(self):
        stored = [
            path for path in DATA.rglob("*.json")
            if '"approximation"' in path.read_text(errors="replace")
        ]
        self.assertGreaterEqual(len(stored), 5)
        self.assertEqual(self.outcomes(PROVED, stored), self.outcomes(SMALL, stored))
        for path in stored:
            if self.outcomes(SMALL, [path])[0] != 0:
                continue
            for i, statement in enumerate(json.loads(path.read_text())["statements"]):
                false = json.loads(path.read_text())
                false["statements"][i]["eps"] = "0" if statement["rule"] == "bound" else "1000000"
                false["statements"][i].pop("gamma", None)
                if statement["rule"] != "unbounded" and statement["eps"] != "0":
                    self.assertIn("REJECTED", self.call(*PROVED, self.write("f.json", false),
                                                        code=1))

    def test_echo_prints_what_was_read(self):
        path = DATA / "version-1/certificate-weight.json"
        read = json.loads(self.call(*PROVED, "--echo", path).splitlines()[0])
        written = json.loads(path.read_text())
        self.assertEqual(read["program"]["layers"], written["program"]["layers"])
        for echoed, statement in zip(read["statements"], written["statements"], strict=True):
            self.assertEqual(echoed, {key: statement[key] for key in echoed})
            self.assertLessEqual(statement.keys() - echoed.keys(), {"duals", "y"})

    def test_what_is_no_certificate(self):
        for message, path in (("only robp-check", DATA / "version-1/certificate-polynomial.json"),
                              ("appears twice", DATA / "inputs/certificates/repeated-key.json"),
                              ("unknown format", EXAMPLES / "parity.json"), ("directory", DATA),
                              ("cannot open", "absent"), ("not valid JSON",
                                                          self.write("c", "/**/{}"))):
            self.assertIn(message, self.call(*PROVED, path, code=2))

    def test_the_oracle_answers_every_operation(self):
        self.robp("crosscheck --strict --", BIN / "robp-oracle")
        found = self.data("crosscheck --strict --op slice --op counted_product --cases 20 --",
                          BIN / "robp-oracle")
        self.assertEqual([entry["passed"] for entry in found["operations"]], [20, 20])
        self.assertNotIn("slice", self.robp("vectors --requests --cases 1"))
