"""The plans that `wprg` prints, against the oracle's proved budgets and outputs."""

import json
import random
import unittest
from decimal import Decimal
from fractions import Fraction

from support import BIN, WITH_COQ, Case


@unittest.skipUnless(WITH_COQ, "this build has no Coq")
class AgainstCoq(Case):
    def ask(self, **request):
        return json.loads(self.call(BIN / "robp-oracle", stdin=json.dumps({"id": 1, **request})))

    def test_printed_plans_pass_the_proved_budget_and_no_smaller_one(self):
        for flags in ("2^20 --width 8 --eps 2^-64 --plan short", "2^10 --width 4 --eps 2^-20",
                      "2^40 --width 8 --eps 2^-256 --plan short"):
            found = self.data(f"wprg --length {flags}")
            reply = self.ask(op="budget", plan=found["plan"])
            self.assertEqual((reply["holds"], int(reply["seed_bits"])), (True, found["seed_bits"]))
            if "short" in flags:
                spent = Fraction(found["level_error"]) + Fraction(found["outer_error"])
                tight = {**found["plan"], "eps": str(spent * Fraction(999, 1000))}
                self.assertFalse(self.ask(op="budget", plan=tight)["holds"])

    def test_the_widest_plans_pass_the_budget(self):
        for sizes in ("2^20 --width 214748365 --eps 2^-64", "16 --width 1073741824 --eps 1/2"):
            plan = self.data(f"wprg --length {sizes}")["plan"]
            said = self.call(BIN / "robp-oracle", stdin=json.dumps({
                "id": 1,
                "op": "budget",
                "plan": plan
            }))
            self.assertTrue(json.loads(said)["holds"])

    def test_the_closed_plan_is_that_of_the_specification_and_within_its_budget(self):
        rng = random.Random(1)
        drawn = [(rng.randint(1, 40), rng.randint(1, 30), rng.randint(1, 150)) for _ in range(12)]
        for length, width, error in [(1, 1, 1), (20, 3, 64), (40, 3, 256), *drawn]:
            found = self.data(f"wprg --plan closed --length 2^{length} --width {2**width} "
                              f"--eps 2^-{error}")
            theirs = self.ask(op="closed_plan", log_length=length, log_width=width,
                              error_bits=error)
            self.assertEqual({**found["plan"], **theirs}, {**found["plan"], "id": 1})
            self.assertEqual(len(theirs), 7)
            reply = self.ask(op="budget", plan=found["plan"])
            self.assertEqual((reply["holds"], int(reply["seed_bits"])), (True, found["seed_bits"]))
            self.assertLessEqual(found["seed_bits"], found["seed_bound"])

    def test_real_outputs_bit_for_bit(self):
        rng = random.Random(1)
        for flags in ("2^10 --width 4 --eps 2^-20", "2^10 --width 4 --eps 2^-20 --plan short",
                      "2^12 --width 3 --eps 2^-40 --plan short --level 2",
                      "2^8 --width 3 --eps 2^-90 --plan closed"):
            found = self.data(f"wprg --length {flags}")
            bits, weights = found["term_bits"], set()
            for index in (0, 1, 5, rng.getrandbits(bits), rng.getrandbits(bits) // 2):
                seed = rng.getrandbits(found["outer_seed_bits"]) << bits | index % 2**bits
                ours = self.data(f"wprg --length {flags} --at {seed:x}")
                theirs = self.ask(op="wprg", plan=found["plan"], seed=str(seed))
                self.assertEqual((ours["weight"], ours["bits"]),
                                 (str(theirs["weight"]), theirs["bits"]))
                weights.add(ours["weight"])
            self.assertTrue(weights - {"0"})

    def confirm(self, flags, count):
        """The budget, and a slice of the output at a seed that names a term."""
        line = f"wprg --length {flags}"
        found, rng = self.data(line), random.Random(flags)
        reply = self.ask(op="budget", plan=found["plan"])
        self.assertEqual((reply["holds"], reply["seed_bits"]), (True, found["seed_bits"]))
        spent = sum(
            Fraction(found.get(f"{part}_error", 0)) for part in ("level", "outer", "rounds"))
        tight = {**found["plan"], "eps": str(spent * Fraction(999, 1000))}
        self.assertFalse(self.ask(op="budget", plan=tight)["holds"])
        below, index = found.get("rounds_seed_bits", 0), found["term_bits"]
        term = rng.getrandbits(index) // 2 if found["plan"]["terms"] == "ranked" else 0
        seed = (rng.getrandbits(found["outer_seed_bits"]) << index | term) << below
        seed |= rng.getrandbits(below)
        start = 2**(found["plan"]["log_length"] - 1) - count // 2
        ours = self.data(f"{line} --at {seed:x} --from {start} --count {count}")
        theirs = self.ask(op="slice", plan=found["plan"], seed=str(Decimal(seed)), start=str(start),
                          count=count)
        self.assertEqual((ours["weight"], ours["bits"]), (theirs["weight"], theirs["bits"]))
        self.assertNotEqual(ours["weight"], "0")
        self.assertEqual(set(ours["bits"]), {"0", "1"})

    def test_each_class_at_real_parameters(self):
        for flags in ("permutation", "permutation --plan closed", "general --width 8",
                      "general --width 8 --level 0", "general --width 8 --base inw", "width-3",
                      "width-3 --per-piece", "width-3 --bad-layers all"):
            with self.subTest(flags):
                self.confirm(f"2^20 --eps 2^-64 --class {flags}", 999)

    def test_restrictions_on_a_small_field(self):
        for level in (0, 1):
            self.confirm(f"2^10 --eps 1/2 --class width-3 --plan restrictions --level {level}", 999)

    def slow_restrictions_at_real_parameters(self):
        self.confirm("2^20 --eps 2^-64 --class width-3 --plan restrictions", 9999)

    def test_a_plan_passes_only_the_budget_of_its_own_class(self):
        line = "wprg --length 2^20 --eps 2^-64 --class"
        narrow, general = (self.data(f"{line} {flags}")["plan"]
                           for flags in ("width-3", "general --width 8"))
        for plan in ({**narrow, "per_piece": True},
                     {**narrow, "root": "1.41"}, {**general, "width": 9, "root": 3},
                     {**general, "nisan": {**general["nisan"], "hashes": 1}},
                     {**general, "nisan": {**general["nisan"], "modulus": "7"}}):
            self.assertFalse(self.ask(op="budget", plan=plan)["holds"])
        for plan in ({**general, "class": "regular"}, {**narrow, "class": "width-4"},
                     {**narrow, "class": "general"}, {**narrow, "width": 4}):
            request = json.dumps({"id": 1, "op": "budget", "plan": plan})
            self.call(BIN / "robp-oracle", stdin=request, code=2)
