"""Files in the forms that other tools write: each gives its right value, or a clear refusal."""

import json
import subprocess
from fractions import Fraction

from support import BIN, DATA, Case

CASES = DATA / "inputs/cases"
THREE = CASES / "three-states.json"


def acceptance(program):
    mass = {program["start"]: Fraction(1)}
    for layer in program["layers"]:
        later = dict.fromkeys(range(program["width"]), 0)
        for state, share in mass.items():
            for successor in layer[state]:
                later[successor] += share / 2
        mass = later
    return sum(mass[state] for state in program["accept"])


class Reader(Case):
    def streams(self, *words):
        done = subprocess.run([BIN / "robp", *words], capture_output=True, text=True, check=True)
        return done.stdout, done.stderr


class StateOrder(Reader):
    def eps(self, program, matrix, *words):
        return self.data("measure --notion weight", program, "--matrix", matrix, *words)["upper"]

    def test_labels_are_matched_to_the_states_names(self):
        for program, matrix, eps in (("lamps", "lamps-walk", "0"),
                                     ("lamps", "lamps-false-pass", "3/4"),
                                     ("lamps", "lamps-columns", "0"),
                                     ("numbered", "numbered-walk", "0")):
            with self.subTest(matrix):
                automaton, table = CASES / f"order/{program}.dot", CASES / f"order/{matrix}.csv"
                self.assertEqual(self.eps(automaton, table, "--length", 2), eps)
                converted = self.write("p.json", self.robp("convert --length 2", automaton))
                self.validate("program", json.loads(converted.read_text()))
                self.assertEqual(self.eps(converted, table), eps)

    def test_the_names_are_listed(self):
        lamps = [CASES / "order/lamps.dot", "--length", "2"]
        for words in (["convert"],
                      ["measure", "--notion", "weight", "--matrix",
                       CASES / "order/lamps-walk.csv"]):
            self.assertIn("0 red, 1 green, 2 amber", "".join(self.streams(*words, *lamps)))

    def test_foreign_labels_warn_and_a_partial_match_is_refused(self):
        text = (CASES / "order/lamps-walk.csv").read_text()
        words = ["measure", CASES / "order/lamps.dot", "--length", "2", "--notion", "weight"]
        partly = self.write("partly.csv", text.replace("amber", "yellow"))
        self.refused("yellow", "", *words, "--matrix", partly)
        foreign = text.replace("amber", "a").replace("green", "g").replace("red", "r")
        said = "".join(self.streams(*words, "--matrix", self.write("foreign.csv", foreign)))
        self.assertIn("by position", said)


class Automata(Reader):
    def test_each_accepts_what_it_should(self):
        for name, value, notes in (("peripheries.dot", "63/64",
                                    []), ("fsmdot-partial.dot", "21/64",
                                          ["sink"]), ("letters.dot", "31/64",
                                                      ["a is read as 0, and b as 1"
                                                       ]), ("pyformlang.dot", "43/64",
                                                            []), ("white-start.dot", "11/32", []),
                                   ("unlabelled-start.dot", "1/4", []), ("brics.dot", "57/64", []),
                                   ("libfsm.dot", "57/64", []), ("mona.dot", "31/32", []),
                                   ("walnut.gv", "21/64", []), ("strict.dot", "63/64", [])):
            with self.subTest(name):
                program, said = self.streams("convert", CASES / "automata" / name, "--length", "6")
                self.assertEqual(acceptance(json.loads(program)), Fraction(value))
                self.assertEqual("sink" in said, "sink" in notes)
                for note in notes:
                    self.assertIn(note, said)

    def test_refusals_name_what_the_file_is(self):
        for line in ("convert", "convert --length 6"):
            self.refused("JFLAP", line, CASES / "automata/jflap.jff")
            self.refused("drawing of a BDD", line, CASES / "automata/pyeda.dot")

    def test_a_symbol_of_two_tracks_is_not_two_symbols(self):
        text = (CASES / "automata/walnut.gv").read_text().replace("(0)", "(0,1)")
        self.refused("(0,1)", "convert --length 6", self.write("tracks.gv", text))


class Strings(Reader):
    def whole_block(self, path):
        blocks = json.loads(self.robp("gen base", THREE, "--strings", path))["blocks"]
        return next(block["matrix"] for block in blocks if block["to"] - block["from"] == 4)

    def test_numpys_forms_of_bits(self):
        for name in ("savetxt.txt", "printed.txt", "bits.npy"):
            self.assertEqual(self.whole_block(CASES / "strings" / name),
                             [["3/5", "1/5", "1/5"], ["2/5", "1/5", "2/5"], ["0", "3/5", "2/5"]])

    def test_a_second_group_of_bits_is_a_weight_only_if_that_is_clear(self):
        for path in (CASES / "strings/two-groups.txt", self.write("comma.txt", "0110,0101\n")):
            self.refused("weight", "gen base", THREE, "--strings", path)
        self.assertEqual(
            self.whole_block(self.write("headed.txt", "bits,count\n0110,1010\n1011,101\n")),
            self.whole_block(self.write("short.txt", "0110,10\n1011,1\n")))

    def test_one_long_stream(self):
        self.refused("one long stream", "gen base", THREE, "--strings",
                     CASES / "strings/sts-stream.txt")
        _, said = self.streams("gen", "base", THREE, "--strings", self.write("a.txt", "0110" * 99))
        self.assertIn("one string", said)


class Matrices(Reader):
    def test_these_hold_the_exact_walk(self):
        for name, *words in (["duplicates.mtx"], ["unsigned.mtx", "--to", 1], ["shape-comma.npy"],
                             ["no-blanks.npy"], ["half.npy"]):
            found = self.data("measure --notion weight", THREE, "--matrix",
                              CASES / "matrices" / name, *words)
            self.assertEqual(found["upper"], "0", name)

    def test_refusals_name_the_form(self):
        for name, word in (("archive.npz", ".npz"), ("latex.txt", "LaTeX"),
                           ("pprint.txt", "pprint"), ("scipy-print.txt", "sparse"),
                           ("knitr.txt", "##"), ("kable.txt", "dashes"),
                           ("row-numbers.txt", "row labels")):
            with self.subTest(name):
                path = self.dir / ("m" + name[name.index("."):])
                path.write_bytes((CASES / "matrices" / name).read_bytes())
                self.refused(word, "measure --notion weight", THREE, "--matrix", path)


class Advice(Reader):
    def test_it_can_be_followed(self):
        wide = self.write("wide.json", self.robp("gen program --length 8 --width 3000"))
        said = self.robp("gen base --base inw --degree 1", wide, code=2)
        self.assertIn("smaller program", said)
        self.assertNotIn("lower --degree", said)
        self.refused("more than 4096", "convert --length 10000 --regular",
                     CASES / "automata/grows.dot")
