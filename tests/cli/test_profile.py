import csv
import io
import json
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

from support import BIN, DATA, EXAMPLES, Case

SLOW = EXAMPLES / "slow-mixing.json"
NOTIONS = ("norm", "sv", "weight")


def entries(matrix):
    return [[Fraction(entry) for entry in row] for row in matrix]


class Profile(Case):
    def test_a_degenerate_weight_is_solved_and_a_slow_base_is_announced(self):
        self.write("a.dot", """digraph { s [shape=point]; s -> a; d [shape=doublecircle];
            a -> a [label=0]; a -> b [label=1]; b -> c [label=0]; b -> b [label=1];
            c -> a [label=0]; c -> d [label=1]; d -> d [label="0,1"]; }""")
        self.write("p.json", self.robp("convert a.dot --length 64 --regular"))
        self.assertIn("0.614", self.robp("profile p.json --base counted --level 0 --notion weight"))
        with subprocess.Popen([BIN / "robp", "profile", self.dir / "p.json", "--base", "inw"],
                              stderr=subprocess.PIPE, text=True) as slow:
            said = slow.stderr.readline()
            slow.kill()
        self.assertIn("building the base", said)

    def test_the_errors_are_those_of_the_independent_vectors(self):
        for folder in (DATA / "vectors").iterdir():
            found = self.data("profile --level 8", folder / "program.json",
                              "--base", folder / "base.json")
            walk = entries(self.data("approx --base exact --level 0",
                                     folder / "program.json")["matrix"])
            cases = [case for case in json.loads((folder / "expected.json").read_text())["approx"]
                     if (case["from"], case["to"]) == (0, found["length"])]
            self.assertGreater(len(cases), 2)
            for case in cases:
                level = found["levels"][case["level"]]
                self.assertEqual(Fraction(level["norm"]),
                                 max(sum(abs(a - b) for a, b in zip(*rows))
                                     for rows in zip(entries(case["matrix"]), walk)))
                self.assertEqual(level["weight"], case["least_weight_eps"])
                if (least := case["least_sv_eps"]) is None:
                    self.assertIsNone(level["sv"])
                else:
                    self.assertLessEqual(Fraction(least["lower"]), Fraction(level["sv"]))
                    self.assertLessEqual(Fraction(level["sv_lower"]), Fraction(least["upper"]))

    def test_the_papers_bound_stops_at_one_half_and_the_table_goes_on(self):
        for notion in ("sv", "weight"):
            for gamma in (Fraction(1, 4), Fraction(3)):
                self.robp(f"gen base --base extremal-{notion} --gamma {gamma} --out b.json", SLOW)
                found = self.data("profile --base b.json --level 2 --notion", notion, SLOW)
                self.assertEqual(found["gamma_notion"], notion)
                self.assertAlmostEqual(Fraction(found["gamma"]) / gamma, 1, delta=0.01)
                for level in found["levels"]:
                    table = Fraction(level[notion + "_table"])
                    self.assertTrue(0 < Fraction(level[notion]) <= table)
                    self.assertEqual(level[notion + "_paper"] is None, gamma == 3)
        self.refused("above 0", "gen base --base extremal-sv --gamma 0", SLOW)

    def test_the_worst_block_is_named(self):
        self.robp("gen program --family parity --length 8 --width 2 --out p.json")
        base = json.loads(self.robp("gen base p.json --base exact"))
        for block in base["blocks"]:
            shift = {(2, 4): Fraction(1, 64), (4, 8): Fraction(1, 8)}.get(
                (block["from"], block["to"]), 0)
            row = [str(Fraction(1, 2) + shift), str(Fraction(1, 2) - shift)]
            block["matrix"] = [row, row[::-1]]
        self.write("b.json", base)
        found = self.data("profile p.json --base b.json --level 0")
        self.assertEqual(found["worst_block"], {"from": 4, "to": 8})
        self.assertEqual(found["base"]["norm"]["error"], "1/4")
        self.assertAlmostEqual(Fraction(found["gamma"]), 30 * 3 / 4, places=4)
        self.assertIn("worst block 4..8", self.robp("profile p.json --base b.json"))

    def test_any_program_and_any_base(self):
        self.robp("gen program --family absorbing --length 6 --width 3 --out p.json")
        found = self.data("profile p.json --base extremal-weight")
        self.assertIn("regular", found["base"]["sv"]["skipped"])
        self.assertEqual((found["gamma_notion"], found["levels"][4]["norm"]), ("weight", "0"))
        self.assertIn("inf", self.robp("profile --base noise --plot noise.svg", SLOW))
        self.robp("gen program --length 1 --width 1 --out one.json")
        self.assertEqual(self.data("profile one.json --base exact --plot 1.svg")["gamma"], "0")

    def test_csv_and_decimals_hold_the_same_numbers(self):
        line = "profile --base extremal-sv --level 2"
        levels = self.data(line, SLOW)["levels"]
        self.robp(line + " --csv t.csv", SLOW)
        table = (self.dir / "t.csv").read_text()
        self.assertEqual(self.robp(line, SLOW, "--csv"), table)
        rounded = csv.DictReader(io.StringIO(self.robp(line, SLOW, "--decimal", "--csv")))
        for level, row, short in zip(levels, csv.DictReader(io.StringIO(table)), rounded,
                                     strict=True):
            self.assertEqual(short["rounded"], "up")
            for name in NOTIONS:
                self.assertEqual(row[name], level[name])
                self.assertTrue(1 <= Fraction(short[name]) / Fraction(row[name]) < 1 + 1e-11)
        self.assertIn("rounded", self.data(line + " --decimal", SLOW))
        approx = "approx --base extremal-sv --level 1"
        self.assertIn("rounded", self.robp(approx + " --decimal", SLOW))
        self.assertAlmostEqual(Fraction(self.data(approx + " --decimal", SLOW)["matrix"][0][0]),
                               Fraction(self.data(approx, SLOW)["matrix"][0][0]), places=11)

    def test_the_plot_reaches_errors_that_no_double_holds(self):
        self.robp("profile --base extremal-sv --gamma 2^-600 --level 2 --notion sv --plot e.svg",
                  SLOW)
        words = "".join(ElementTree.parse(self.dir / "e.svg").getroot().itertext())
        self.assertRegex(words, r"1e-[345]\d\d")
        self.assertIn("SV: the error table", words)

    def test_the_settings_of_gnuplot_do_not_reach_the_plot(self):
        line = "profile --base extremal-sv --level 1 --plot -"
        plain = self.robp(line, SLOW)
        self.env["HOME"] = str(self.dir)
        self.write(".gnuplot", "set output 'elsewhere'\nset label 'mine' at graph 0.5, 0.5\n")
        self.assertEqual(self.robp(line, SLOW), plain)

    def test_bad_requests_leave_no_file(self):
        line = "profile --base exact --csv t.csv"
        self.refused(".svg", line + " --plot e.png", SLOW)
        self.refused("nowhere", line + " --plot nowhere/e.svg", SLOW)
        self.refused("--level", line + " --level -1", SLOW)
        self.refused("would do", line + " --weight-bound 1/1000", SLOW)
        self.refused("standard output", "profile --base exact --json --csv -", SLOW)
        self.env["PATH"] = str(self.dir)
        self.refused("gnuplot", line + " --plot e.svg", SLOW)
        self.assertEqual(list(self.dir.iterdir()), [])
