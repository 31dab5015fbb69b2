import ast
import copy
import json
import multiprocessing
import pickle
import pydoc
import re
import sys
import threading
import time
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path

import numpy as np

import robp
from support import DATA, EXAMPLES, Case

HALF = Fraction(1, 2)


def fractions(rows):
    return [[Fraction(entry) for entry in row] for row in rows]


def approximate(*task):
    return robp.approximate(*task)


class Module(Case):
    def setUp(self):
        super().setUp()
        self.program = robp.make_program("counter", 8, 3)
        self.base = robp.make_base(self.program, "noise")

    def test_every_method_gives_the_independent_vectors(self):
        for folder in (DATA / "vectors").iterdir():
            program = robp.read_program(folder / "program.json")
            base = robp.read_base(str(folder / "base.json"), program)
            expected = json.loads((folder / "expected.json").read_text())
            for case in expected["approx"]:
                matrix = robp.approximate(program, base, case["level"], case["from"], case["to"])
                self.assertEqual(matrix, fractions(case["matrix"]))
                self.assertIs(type(matrix[0][1]), Fraction)
        for method in robp.METHODS:
            self.assertEqual(robp.approximate(self.program, self.base, 2, 1, 7, method=method),
                             robp.approximate(self.program, self.base, 2, 1, 7))

    def test_families_bases_and_profiles_are_those_of_the_command_line(self):
        for family in robp.FAMILIES:
            self.assertEqual(robp.format_program(robp.make_program(family, 6, 3, 9)),
                             self.robp(f"gen program --family {family} --length 6 --width 3 "
                                       "--seed 9"))
        self.write("p.json", robp.format_program(self.program))
        for kind in robp.BASE_KINDS:
            self.assertEqual(robp.format_base(robp.make_base(self.program, kind)),
                             self.robp("gen base p.json --base", kind))
        base = robp.make_base(self.program, "inw", seed=3, degree=2)
        found = robp.profile(self.program, base, 3)
        said = self.data("profile p.json --base inw --seed 3 --degree 2 --level 3")
        self.assertEqual(found.gamma, Fraction(said["gamma"]))
        for name in ("norm", "sv", "weight"):
            self.assertEqual(getattr(found, name).errors,
                             [level[name] and Fraction(level[name]) for level in said["levels"]])
        self.assertIn("not asked", robp.profile(self.program, base, sv=False).sv.skipped)

    def test_both_measures_on_a_known_matrix(self):
        parity = robp.Program([[[0, 1], [1, 0]]], accept={1})
        walk = robp.walk_matrix(parity)
        self.assertEqual(walk, [[HALF, HALF], [HALF, HALF]])
        matrix = np.array([[0.625, 0.375], [0.375, 0.625]])
        lower, upper = robp.measure_sv(walk, matrix).eps
        self.assertTrue(lower <= Fraction(1, 4) <= upper <= lower * (1 + Fraction(1, 2**30)))
        found = robp.measure_weight(parity, matrix, weight_bound=2)
        self.assertEqual(found.eps, Fraction(1, 8))
        self.assertEqual(robp.weight(parity, found.y), 2 * abs(found.y[0] - found.y[1]))
        self.assertIsNone(robp.measure_sv(walk, [[1, 1], [1, 1]]).eps)
        self.assertIsNone(robp.measure_weight(parity, [[1, 1], [1, 1]]).eps)
        self.assertEqual((robp.accepts(parity, "1"), robp.accepts(parity, [0])), (True, False))
        self.assertEqual(robp.acceptance_probability(parity), HALF)

    def test_numbers_are_exact_in_every_form(self):
        huge = Fraction(-3**20000, 2**40000 + 1)
        for given, value in ((0.1, Fraction(0.1)), ("0.1", Fraction(1, 10)), (huge, huge),
                             (Decimal("-0.1"), Fraction(-1, 10)), (np.int8(-7), -7),
                             (np.float32(0.1), Fraction(13421773, 2**27)), (True, 1)):
            program = robp.Program([[[0, 0]]] * 2)
            self.assertTrue(robp.Base(program, {(0, 2): [[given]]})[0, 2] == [[value]])
        rows = [[1, -2], [3, 4]]
        for matrix in (rows, np.array(rows), np.matrix(rows), np.array(rows, object),
                       np.array(rows, np.longdouble), map(tuple, rows), np.transpose(rows).T):
            self.assertEqual(robp.infinity_norm(matrix), 7)
        self.assertEqual(robp.Program(np.array(self.program.layers), np.int64(0), np.array([0])),
                         self.program)

    def test_a_generator_in_every_form(self):
        program = robp.make_program("uniform", 3, 3)
        every = list(product((0, 1), repeat=3))
        exact = robp.make_base(program, "exact")
        for strings in (every, set(every), np.array(every), np.array(every, bool), iter(every),
                        Counter(every * 2), {"".join(map(str, bits)): "1/8" for bits in every}):
            self.assertEqual(robp.strings_base(program, strings), exact)
        self.assertEqual(robp.read_strings(self.write("s.txt", "01 2\n11 -1\n01 1/2\n")),
                         {"01": Fraction(5, 2), "11": -1})

    def test_an_interval_may_reach_into_the_padding(self):
        program = robp.make_program("uniform", 5, 3)
        blocks = {block: robp.walk_matrix(program, *block) for block in robp.dyadic_blocks(program)}
        self.assertEqual(robp.make_base(program, "exact").blocks, blocks)
        self.assertEqual(robp.approximate(program, robp.Base(program, blocks), 1),
                         robp.walk_matrix(program))
        self.assertEqual(robp.measure_weight(program, blocks[4, 8], 4, 8).eps, 0)

    def test_values_survive_pickling_and_printing(self):
        for value in (self.program, self.base):
            for protocol in (0, pickle.HIGHEST_PROTOCOL):
                self.assertEqual(pickle.loads(pickle.dumps(value, protocol)), value)
            self.assertEqual(copy.deepcopy(value), value)
        self.assertEqual(eval(repr(self.program), {"Program": robp.Program}), self.program)
        self.assertIn("worst_block=(", repr(robp.profile(self.program, self.base, 0)))

    def test_results_can_be_pickled(self):
        base = robp.make_base(self.program, "extremal-sv")
        matrix, walk = robp.approximate(self.program, base, 1), robp.walk_matrix(self.program)
        found = robp.profile(self.program, base, 2, weight=False)
        for result in (found, found.sv, found.weight, robp.measure_sv(walk, matrix),
                       robp.measure_weight(self.program, matrix)):
            for protocol in (0, pickle.HIGHEST_PROTOCOL):
                again = pickle.loads(pickle.dumps(result, protocol))
                for name in (name for name in dir(result) if not name.startswith("_")):
                    self.assertEqual(repr(getattr(again, name)), repr(getattr(result, name)))

    def test_help_shows_real_types(self):
        text = pydoc.render_doc(robp._core, renderer=pydoc.plaintext)
        self.assertNotRegex(text, r"(?<!self)(?<!arg0): (handle|object)\b")
        self.assertIn("make_program(family: str, length: int, width: int, seed: int = 1)", text)

    def test_a_forked_pool_works_after_the_parent_has_used_its_threads(self):
        program = robp.make_program("uniform", 256, 8)
        task = (program, robp.make_base(program, "dyadic"), 3)
        expected = robp.approximate(*task)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            self.assertEqual(pool.starmap(approximate, 4 * [task]), 4 * [expected])

    def test_the_stubs_name_every_member_and_argument(self):
        def compare(owner, body):
            nodes = {node.target.id if isinstance(node, ast.AnnAssign) else node.name: node
                     for node in body if isinstance(node, (ast.AnnAssign, ast.FunctionDef,
                                                           ast.ClassDef))}
            public = {name for name in nodes if not name.startswith("_")}
            self.assertEqual(public, {name for name in vars(owner) if not name.startswith("_")})
            for name in public | nodes.keys() & {"__init__"}:
                node, member = nodes[name], getattr(owner, name)
                if isinstance(node, ast.ClassDef):
                    compare(member, node.body)
                elif isinstance(node, ast.FunctionDef) and not node.decorator_list:
                    self.assertEqual([word.arg for word in node.args.args + node.args.kwonlyargs],
                                     re.findall(r"(\w+): ", member.__doc__), name)
                    self.assertEqual(ast.unparse(node.args).count("="), member.__doc__.count("="))
            return public

        stubs = ast.parse(Path(robp.__file__).with_name("_core.pyi").read_text())
        self.assertEqual(compare(robp._core, stubs.body) | {"__version__"}, set(robp.__all__))

    def test_bad_input_is_a_value_error_that_names_the_place(self):
        program, base, eye = self.program, self.base, np.eye(3)
        self.write("bad.json", "{").write_bytes(b'{"format": "\xff"}')
        for message, call in (
            ("nowhere.json", lambda: robp.read_program("nowhere.json")),
            ("bad.json", lambda: robp.read_base(self.dir / "bad.json", program)),
            ("length", lambda: robp.read_program(EXAMPLES / "multiple-of-5.dot")),
            (r"layers\[0\]\[1\]\[0\]", lambda: robp.Program([[[0, 0], [2, 0]]])),
            (r"layers\[0\]\[0\]: .* two", lambda: robp.Program([[[0]]])),
            ("whole number", lambda: robp.Program([[[0.0, 0]]])),
            ("layers", lambda: robp.Program([])),
            ("choose from", lambda: robp.make_program("nope", 4, 2)),
            ("seed", lambda: robp.make_program("slow", 4, 2, -1)),
            ("length", lambda: robp.make_program("slow", 2**70, 2)),
            ("power of two", lambda: robp.make_base(program, "inw", degree=3)),
            ("above 0", lambda: robp.make_base(program, "extremal-sv", gamma=0)),
            ("no block 2..4", lambda: robp.Base(program, {(0, 2): eye})),
            ("not a dyadic", lambda: base[1, 3]),
            ("width", lambda: robp.Base(program, {(0, 2): np.eye(2)})),
            ("level", lambda: robp.approximate(program, base, -1)),
            ("base", lambda: robp.approximate(robp.make_program("slow", 16, 3), base, 1)),
            ("base", lambda: robp.profile(robp.make_program("slow", 8, 2), base)),
            ("interval", lambda: robp.walk_matrix(program, 5, 2)),
            ("interval", lambda: robp.measure_weight(program, eye, 0, 9)),
            ("", lambda: robp.measure_weight(program, np.eye(2))),
            ("", lambda: robp.measure_weight(program, eye, weight_bound=0)),
            ("", lambda: robp.weight(program, [1, 2])),
            ("doubly stochastic", lambda: robp.measure_sv(2 * eye, eye)),
            ("", lambda: robp.measure_sv(eye, eye, precision_bits=-1)),
            (r"matrix\[1\].*square", lambda: robp.infinity_norm([[1, 2], [3]])),
            (r"matrix\[0\]\[0\]: nan", lambda: robp.infinity_norm([[np.nan]])),
            ("inf is not a finite", lambda: robp.infinity_norm([[np.inf]])),
            ("1j is not a rational", lambda: robp.infinity_norm([[1j]])),
            ("not a list", lambda: robp.infinity_norm(["12", "34"])),
            ("not a list", lambda: robp.infinity_norm(None)),
            (r"strings\[0\]", lambda: robp.strings_base(program, ["0120"])),
            ("not a list", lambda: robp.strings_base(program, "01010101")),
            ("reads 8", lambda: robp.strings_base(program, ["01"])),
        ):
            with self.subTest(message), self.assertRaisesRegex(ValueError, message):
                call()

    def test_a_long_call_lets_other_threads_run(self):
        program = robp.make_program("counter", 256, 6)
        base = robp.make_base(program, "dyadic")
        # With so long an interval, this thread runs only when the other gives the lock up.
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        done, turns = [], 0
        thread = threading.Thread(
            target=lambda: done.append(robp.approximate(program, base, 8, method="binary")))
        thread.start()
        while not done and thread.is_alive():
            turns += 1
            time.sleep(0.001)
        thread.join()
        self.assertEqual(len(done), 1)
        self.assertGreater(turns, 1)
