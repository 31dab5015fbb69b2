import csv
import json
from fractions import Fraction

from support import EXAMPLES, Case

SLOW = EXAMPLES / "slow-mixing.json"


class Compute(Case):
    def test_approx_feeds_measure_and_its_certificates(self):
        for notion in ("sv", "weight"):
            self.write("m.txt", self.robp(f"approx --base extremal-{notion} --level 1", SLOW))
            line = f"measure --matrix m.txt --notion {notion} --certificate c.json"
            least = Fraction(self.data(line, SLOW)["upper"])
            self.assertGreater(least, 0)
            self.check_certificates(["c.json"])
            for eps, code in ((least, 0), (least * Fraction(999, 1000), 1)):
                self.robp(f"{line} --eps {eps}", SLOW, code=code)
                self.check_certificates(["c.json"])

    def test_no_eps_serves(self):
        self.write("m.txt", "1 1\n1 1\n")
        for notion in ("sv", "weight"):
            found = self.data(f"measure --matrix m.txt --notion {notion} --certificate c.json",
                              EXAMPLES / "parity.json")
            self.assertEqual((found["lower"], found["upper"]), (None, None))
            self.check_certificates(["c.json"])

    def test_estimate(self):
        self.robp("gen program --length 200 --width 4 --family slow --out p.json")
        found = self.data("estimate p.json --eps 2^-16 --matrix m.json --certificate c.json")
        self.assertGreater(Fraction(found["gamma"]), 0)
        self.assertLessEqual(abs(Fraction(found["estimate"]) - Fraction(found["exact"])), 2**-16)
        self.check_certificates(["c.json"])
        self.validate("matrix", json.loads((self.dir / "m.json").read_text()))

    def test_wprg_at_a_seed(self):
        line = "wprg --length 1000 --width 4 --eps 2^-16"
        found = self.data(line + " --at 0")
        self.assertEqual(len(found["bits"]), 1000)
        self.assertEqual(int(found["weight"]), 2 ** found["term_bits"])
        self.assertEqual(found, self.data(line + " --at 0x0000"))
        self.assertTrue(found["seed_longer_than_output"])
        self.refused("too long", line + " --at " + "f" * (found["seed_bits"] // 4 + 1))
        self.refused("not hexadecimal", line + " --at xyz")
        self.refused("would work", line + " --strings s.csv")

    def test_the_written_strings_give_the_printed_mean(self):
        found = self.data("wprg --length 8 --level 1 --strings s.csv --program",
                          EXAMPLES / "parity.json")
        with open(self.dir / "s.csv") as file:
            mean = sum(Fraction(row["weight"]) for row in csv.DictReader(file)
                       if row["bits"].count("1") % 2)
        self.assertEqual(mean, Fraction(found["mean_by_matrices"]))

    def test_a_bdd_becomes_a_regular_program(self):
        self.refused("--regular", "estimate --eps 0.01", EXAMPLES / "majority.bdd")
        self.robp("convert --regular --out p.json", EXAMPLES / "majority.bdd")
        self.assertEqual(self.data("estimate p.json --eps 0.01")["exact"], "1/2")
        self.assertNotIn("needs regularity", self.robp("verify p.json --no-proofs"))
        self.assertIn("<svg", self.call("dot", "-Tsvg", stdin=self.robp("convert p.json --to dot")))
