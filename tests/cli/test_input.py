import json

import jsonschema
from support import BIN, DATA, EXAMPLES, Case

PARITY = EXAMPLES / "parity.json"
PROGRAM = {"format": "robp/1", "width": 2, "start": 0, "accept": [1],
           "layers": [[[0, 1], [0, 1]], [[1, 1], [0, 0]]]}


class Input(Case):
    def test_bad_programs_name_the_file_and_the_cause(self):
        for change, message in (({"layers": [[[1, 2], [1, 2]]]}, "1-based"),
                                ({"layers": [[[0, 1], [0, 1]], [[0, 1]]]}, "layers[1]"),
                                ({"format": "robp/2"}, "robp/2"),
                                ({"width": 10**9}, "width"),
                                ({"start": 0.5}, "start")):
            self.write("p.json", {**PROGRAM, **change})
            self.refused(message, "verify p.json")
            self.refused("p.json", "convert p.json --out new.json")
            self.assertFalse((self.dir / "new.json").exists())
        self.refused("missing.json", "verify missing.json")

    def test_bad_bases(self):
        self.write("p.json", PROGRAM)
        for blocks, message in (([], "0..2"),
                                ([{"from": 0, "to": 2, "matrix": [["1/0", 0], [0, 1]]}], "1/0"),
                                ([{"from": 0, "to": 2, "matrix": [["NaN", 0], [0, 1]]}], "NaN")):
            self.write("b.json", {"format": "robp-base/1", "blocks": blocks})
            self.refused(message, "approx p.json --base b.json --level 1")

    def test_bad_flags(self):
        self.refused("unknown claim", "verify --claim nope")
        self.refused("unknown mutant", "verify --mutant nope")
        self.refused("gamma", "verify --gamma 1/2")
        self.refused("--level", "verify --level -1")
        self.refused("neither a file", "approx --base nope --level 1", PARITY)
        self.refused("--to", "approx --base exact --level 1 --to 9", PARITY)
        self.refused("power of two", "gen base --base inw --degree 3", PARITY)
        self.refused("would work", "search --exhaustive --length 64 --width 4")
        self.refused("--shard", "search --random --shard 2/2")
        self.refused("would work", "prove --length 128 --level 20")
        self.refused("nope", "nope")

    def test_saved_forms_of_a_program_read_alike(self):
        text = json.dumps(PROGRAM, indent=1).replace("\n", "\r\n")
        clean = self.robp("convert -", stdin=text)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be"):
            (self.dir / "p.json").write_bytes(text.encode(encoding))
            self.assertEqual(self.robp("convert p.json"), clean)

    def test_measure_says_what_it_read(self):
        self.write("m.txt", "Level two\nM = [1 1; 1 1]'/2")
        self.assertIn('a 2 by 2 matrix (title "Level two"; name "M"; transposed; divisor 2)',
                      self.robp("measure --notion sv --matrix m.txt", PARITY))

    def test_an_automaton_goes_wherever_a_program_does(self):
        automaton = DATA / "inputs/programs/multiple-of-3.dot"
        self.assertEqual(self.data("estimate --eps 1/8 --length 6", automaton)["exact"], "11/32")
        self.write("m.txt", self.robp("approx --base exact --level 1 --length 6", automaton))
        for line in ("verify --claim error-identity --no-proofs", "gen base --base noise",
                     "convert", "measure --notion weight --eps 0 --matrix m.txt"):
            self.robp(line + " --length 6", automaton)
            self.refused("give --length", line, automaton)
        self.robp("wprg --length 6 --level 1 --program", automaton)
        self.refused("only an automaton", "convert --length 6", PARITY)

    def test_a_failed_write_is_exit_2(self):
        for line in ("claims", "--help", "--version", "gen program --length 9999 --width 2",
                     "errata --json", "manual"):
            self.assertNotIn("internal", self.call("sh", "-c", f"robp {line} >/dev/full", code=2))
        self.call("sh", "-c", "ulimit -f 1; robp gen program --length 999 --width 2 --out p.json",
                  code=2)
        self.assertEqual(list(self.dir.iterdir()), [])

    def test_z3_answers_when_the_parent_ignores_sigchld(self):
        self.call("env", "--ignore-signal=CHLD", "robp", "verify", "--claim", "error-sum")

    def test_schemas_accept_our_files_and_reject_others(self):
        self.validate("program", json.loads(self.robp("gen program --length 3 --width 2")))
        self.validate("base", json.loads(self.robp("gen base --base noise", PARITY)))
        with self.assertRaises(jsonschema.ValidationError):
            self.validate("program", {**PROGRAM, "layers": [[[0]]]})

    def test_an_unknown_command_is_named(self):
        self.refused('unknown command "verfy"; choose from verify', "verfy program.json")

    def test_the_checker_ends_with_its_counts(self):
        good = DATA / "version-1/certificate-sv.json"
        self.assertIn("1 verified, 0 rejected, 1 unreadable",
                      self.call(BIN / "robp-check", self.write("empty.json", ""), good, code=2))

    def test_stored_files_of_version_1_still_open(self):
        stored = DATA / "version-1"
        self.check_certificates(list(stored.glob("certificate-*.json")))
        self.assertEqual(self.data("merge", *stored.glob("shard-*.json"))["programs"], 1296)
        self.robp("vectors --vectors", stored / "vectors.json", "--grade", stored / "answers.jsonl")

    def test_seeded_output_is_the_same_on_every_platform(self):
        self.assertEqual(self.robp("gen program --length 64 --width 4 --family slow --seed 4"),
                         (EXAMPLES / "slow-mixing.json").read_text())
