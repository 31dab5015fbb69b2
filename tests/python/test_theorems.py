"""The generator, the estimator and verify as a library."""

import pickle
from fractions import Fraction

import robp
from support import EXAMPLES, Case


class Generator(Case):
    def test_every_plan_and_class_is_that_of_the_command_line(self):
        seed = 0xc0ffee << 700
        for flags, options in (
                ("--plan short", {"plan": "short"}), ("--plan closed", {"plan": "closed"}),
                ("--cancelled", {"cancelled": True}),
                ("--class permutation --level 1", {"fools": "permutation", "level": 1}),
                ("--class general --base inw", {"fools": "general", "base": "inw"}),
                ("--class width-3 --bad-layers all", {"fools": "width-3", "bad_layers": "all"}),
                ("--class permutation --plan closed", {"fools": "permutation", "plan": "closed"}),
                ("--class width-3 --bad-layers 2 --per-piece",
                 {"fools": "width-3", "bad_layers": 2, "per_piece": True})):
            made = robp.Wprg(length=2**40, width=3, eps="2^-64", **options)
            generator = pickle.loads(pickle.dumps(made))
            found = self.data(f"wprg --length 2^40 --width 3 --eps 2^-64 {flags} --at {seed:x} "
                              "--from 2^39 --count 99")
            self.assertEqual(
                (generator.seed_bits, generator.weight(seed), generator.bits(seed, 2**39, 99)),
                (found["seed_bits"], int(found["weight"]), found["bits"]))

    def test_restrictions(self):
        made = robp.Wprg(length=64, eps=0.5, fools="width-3", plan="restrictions")
        generator, seed = pickle.loads(pickle.dumps(made)), 7**999
        found = self.data(
            f"wprg --length 64 --eps 1/2 --class width-3 --plan restrictions --at {seed:x}")
        self.assertEqual((generator.seed_bits, generator.bits(seed)),
                         (found["seed_bits"], found["bits"]))

    def test_bad_arguments(self):
        generator = robp.Wprg(length=100, width=2, eps=0.5)
        self.assertEqual(len(generator.bits(1, 40)), 60)
        for message, call in {
                "not within": lambda: generator.bits(0, 99, 2),
                "position 101": lambda: generator.bits(0, 101),
                "negative": lambda: generator.weight(-1),
                "takes": lambda: generator.bits(2**generator.seed_bits),
                "width": lambda: robp.Wprg(length=8, eps=0.5),
                "length": lambda: robp.Wprg(length=0, width=2, eps=0.5),
                "regular": lambda: robp.Wprg(length=8, eps=0.5, fools="general", width=2,
                                             plan="closed"),
                "level": lambda: robp.Wprg(length=8, width=2, eps=0.5, level=1)}.items():
            self.assertRaisesRegex(ValueError, message, call)


class Estimator(Case):
    def test_vectors_give_the_value_of_matrices(self):
        automaton = robp.read_program(EXAMPLES / "multiple-of-5.dot", length=128)
        for program in (automaton, robp.make_program("slow", 256, 40, 2),
                        robp.make_program("uniform", 100, 33), robp.make_program("slow", 16, 40)):
            path = self.write("p.json", robp.format_program(program))
            for eps in ("1/2", "2^-50"):
                found = pickle.loads(pickle.dumps(robp.estimate(program, eps)))
                dense = self.data(f"estimate --method fast --eps {eps}", path)
                self.assertEqual((found.value, found.level),
                                 (Fraction(dense["estimate"]), dense["level"]))
                self.assertLessEqual(abs(found.value - robp.acceptance_probability(program)),
                                     found.guaranteed_error)

    def test_it_needs_a_regular_program(self):
        self.assertRaisesRegex(ValueError, "regular", robp.estimate,
                               robp.make_program("absorbing", 8, 3), 0.5)


class Verify(Case):
    program = robp.make_program("counter", 8, 3)

    def test_a_pass_reports_only_the_instance(self):
        found = pickle.loads(pickle.dumps(robp.verify(self.program, claims=["sv-main"])))
        self.assertEqual((found.verdict, found.evidence, found.witness),
                         ("holds", ["instance"], None))
        self.assertTrue(found)
        self.assertEqual(list(found.claims), ["sv-main"])
        self.assertIn("sv-main: nontrivial on an extremal base", found.scope[0])
        self.assertIn("richardson", robp.verify(self.program).claims)

    def test_nothing_else_is_a_pass(self):
        refuted = robp.verify(self.program, mutant="error-identity:sign")
        self.assertEqual(refuted.verdict, "refuted")
        self.assertIn("level 1", refuted.witness)
        for found in (refuted, robp.verify(self.program, ["white-box"]),
                      robp.verify(robp.make_program("absorbing", 8, 3), ["sv-main"]),
                      robp.verify(self.program, ["sv-main"],
                                  base=robp.make_base(self.program, "noise"))):
            self.assertFalse(found)
            self.assertTrue(found.scope or found.witness)
        self.assertRaisesRegex(ValueError, "base", robp.verify, self.program,
                               base=robp.make_base(robp.make_program("parity", 4, 2), "exact"))

    def test_on_a_wide_program_vectors_refute_each_mutant(self):
        wide = robp.make_program("uniform", 32, 1000)
        for mutant in ("sv-main:level", "sv-main:constant",
                       "weight-main:level", "error-identity:sign",
                       "error-identity:swapped", "fast-method:truncated", "exact-level:early",
                       "expansion:unsigned", "halving-recursion:sum-limit", "richardson:off-by-one",
                       "laplacian-inverse:sign"):
            with self.subTest(mutant):
                found = robp.verify(wide, [mutant.split(":")[0]])
                self.assertEqual(found.verdict, "holds")
                self.assertRegex(" ".join(found.scope),
                                 r"whole program at one seeded vector only|2\^-64")
                self.assertIn("seeded vector", robp.verify(wide, mutant=mutant).witness)
