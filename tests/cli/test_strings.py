import json
from fractions import Fraction
from itertools import product

from support import EXAMPLES, Case


class Strings(Case):
    def setUp(self):
        super().setUp()
        self.robp("gen program --length 4 --width 3 --seed 2 --out p.json")

    def base(self, text, program="p.json"):
        return self.robp("gen base --strings -", program, stdin=text)

    def test_each_block_is_the_weighted_mean_on_prefixes(self):
        layers = json.loads((self.dir / "p.json").read_text())["layers"]
        weights = {"0110": Fraction(3), "1100": Fraction(-1, 2), "1011": Fraction(1, 4)}
        base = json.loads(self.base("".join(f"{s} {w}\n" for s, w in weights.items())))
        self.validate("base", base)
        for block in base["blocks"]:
            mean = [[0] * 3 for _ in range(3)]
            for bits, first in product(weights, range(3)):
                state = first
                for layer, bit in zip(layers[block["from"]:block["to"]], bits):
                    state = layer[state][int(bit)]
                mean[first][state] += weights[bits] / sum(weights.values())
            self.assertEqual([list(map(Fraction, row)) for row in block["matrix"]], mean)

    def test_all_strings_give_the_exact_base_of_a_padded_program(self):
        self.robp("gen program --length 5 --width 3 --out five.json")
        self.assertEqual(self.base("".join(f"{i:05b}\n" for i in range(32)), "five.json"),
                         self.robp("gen base five.json --base exact"))

    def test_it_reads_what_wprg_writes(self):
        parity = EXAMPLES / "parity.json"
        found = self.data("wprg --length 8 --level 1 --strings s.csv --program", parity)
        whole = json.loads(self.robp("gen base --strings s.csv", parity))["blocks"][-1]
        self.assertEqual(whole["matrix"][0][1], found["mean_by_matrices"])

    def test_every_layout_gives_the_same_base(self):
        expected = self.base("0110\n1011\n1011\n1011\n")
        self.assertNotEqual(expected, self.base("0110\n1011\n"))
        for text in ("0110 1\n1011 3", "# mine\r\n\r\n0110,0.25 # rare\r\n1011,3/4\r\n",
                     "\ufeffBits;Weight\n0110;0,25\n1011;0,75\n;\n", "0110\t0,5\n1011\t1,5\n",
                     '"weight","bits"\n2^-2,"0110"\n7.5e-1,"1011"\n', "011011 1\n101100 3\n",
                     "0 1 1 0\n" + "1 0 1 1\n" * 3, "0,1,1,0\n" + "1,0,1,1\n" * 3):
            with self.subTest(text):
                self.assertEqual(self.base(text), expected)

    def test_bad_files_are_refused_with_the_place(self):
        for message, text in (("no strings", "# none\n"), ("line 2", "0110\n01x0\n"),
                              ("leading zeros", "1110\n110\n"), ("line 2", "0110 1\n1011\n"),
                              ("line 1: the weight", "0110 heavy\n"), ("reads 4", "01\n"),
                              ("sum to 0", "0110 1\n1011 -1\n"), ("thousands", "0110;1,000\n"),
                              ("line 1", "my strings\n0110\n"), ("line 1", "0110 1 2\n"),
                              ("#DIV/0!", "0110,#DIV/0!\n"), ("#N/A", "0110\n#N/A\n"),
                              ("keep only", "seed,bits,weight\n0,0110,1\n")):
            with self.subTest(text):
                self.write("s.txt", text)
                said = self.robp("gen base p.json --strings s.txt --out b.json", code=2)
                self.assertRegex(said, f"s.txt: .*{message}")
                self.assertFalse((self.dir / "b.json").exists())
        self.refused("either", "gen base p.json --strings s.txt --base exact")
        self.refused("either", "gen base p.json")
        self.refused("--gamma", "gen base p.json --strings s.txt --gamma 1/4")
