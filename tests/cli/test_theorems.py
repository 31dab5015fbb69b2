"""The two theorems as algorithms: the generator's plans and classes, and the estimator."""

from fractions import Fraction

from support import Case


class Plans(Case):
    def test_seed_lengths_within_an_exact_budget(self):
        for flags, most, rival in (("2^20 --width 8 --eps 2^-64 --plan short", 2200, "brry"),
                                   ("2^40 --width 8 --eps 2^-256 --plan short", 11500, "brry"),
                                   ("2^20 --eps 2^-64 --class permutation", 2000, "inw"),
                                   ("2^20 --width 8 --eps 2^-64 --class general", 3100, "nisan")):
            plan = self.data(f"wprg --length {flags}")
            self.assertLessEqual(plan["seed_bits"], min(most, plan[f"{rival}_seed_bits"]))
            self.assertLessEqual(Fraction(plan["level_error"]) + Fraction(plan["outer_error"]),
                                 Fraction(1, 2**(256 if "256" in flags else 64)))

    def test_rivals_and_the_shortest_seed(self):
        line = "wprg --class general --width 8 --length 2^20 --eps"
        usual, over_inw = self.data(f"{line} 2^-64"), self.data(f"{line} 2^-64 --base inw")
        self.assertEqual([usual[key] for key in ("seed_bits", "inw_seed_bits", "shortest")],
                         [3003, 2110, "inw_base"])
        self.assertEqual((over_inw["seed_bits"], over_inw["shortest"]), (1952, "wprg"))
        regular = self.data("wprg --plan short --width 32 --length 2^20 --eps 2^-64")
        self.assertEqual((regular["inw_base_seed_bits"], regular["shortest"]), (1986, "inw_base"))
        self.assertEqual(self.data(f"{line} 2^-49")["nisan_seed_bits"], 3456)
        self.assertEqual(self.data(f"{line.replace('2^20', '100')} 2^-64")["shortest"], "uniform")

    def test_a_guarantee_names_its_conditions(self):
        self.assertIn("regular programs of width up to 8",
                      self.robp("wprg --length 64 --width 8 --eps 1/2"))
        self.assertTrue(
            self.data("wprg --length 64 --eps 1/2 --class width-3 --per-piece")["per_piece"])

    def test_raw_bytes_are_the_bits(self):
        line = "wprg --length 2^64 --width 8 --eps 2^-20 --plan short --at c0ffee123456 --from 3"
        bits = self.data(line + " --count 1000001")["bits"]
        self.call("sh", "-c", f"robp {line} --count 1000001 --raw >bytes")
        self.assertEqual((self.dir / "bytes").read_bytes(),
                         int(bits + 7 * "0", 2).to_bytes(125001, "big"))
        self.refused("--raw", line)
        self.refused("give --at", "wprg --length 8 --width 2 --eps 1/2 --raw")

    def test_short_plans_keep_their_seeds(self):
        for flags, bits in (("2^20 --width 8 --eps 2^-64 --plan short", 1952),
                            ("2^40 --width 8 --eps 2^-256 --plan short", 10563),
                            ("2^20 --eps 2^-64 --class permutation", 1768),
                            ("2^20 --width 8 --eps 2^-64 --class general", 3003),
                            ("2^20 --width 3 --eps 2^-64 --class width-3", 1906)):
            self.assertEqual(self.data(f"wprg --length {flags}")["seed_bits"], bits, flags)

    def test_the_permutation_seed_ignores_the_width(self):
        line = "wprg --length 1024 --eps 2^-20 --class permutation --at 5 --width "
        self.assertEqual(self.data(line + "2"), self.data(line + "4000"))

    def test_every_class_is_evaluated(self):
        for name in ("regular", "permutation", "general", "width-3"):
            found = self.data(f"wprg --length 100 --width 3 --eps 2^-9 --class {name} --at 0 "
                              "--hitting-set")
            self.assertEqual(len(found["bits"]), 100)
            self.assertEqual(found["in_hitting_set"], int(found["weight"]) > 0)

    def test_a_program_outside_the_class_is_named(self):
        self.write("p.json", self.robp("gen program --length 64 --width 3 --family absorbing"))
        line = "wprg --length 64 --eps 0.01 --program p.json --class"
        self.assertIn("bad layers", self.data(line, "width-3", "--bad-layers", 2,
                                              code=1)["obstacle"])
        self.assertIn("permute", self.data(line, "permutation", code=1)["obstacle"])
        found = self.data(line, "width-3")
        self.assertTrue(found["program_in_class"])
        self.assertEqual(found["limit"], "none")
        self.assertIn("--bad-layers all",
                      self.data("wprg --length 64 --eps 0.1 --class width-3")["limit"])
        for flag in ("--bad-layers=all", "--plan=restrictions"):
            self.assertTrue(self.data(line, "width-3", flag)["program_in_class"])

    def test_both_generators_for_all_of_width_3_name_the_shorter(self):
        line = "wprg --length 2^20 --eps 2^-64 --class width-3"
        plain, restricted = (self.data(f"{line} {flags}")
                             for flags in ("--bad-layers all", "--plan restrictions"))
        self.assertEqual(plain, self.data(f"{line} --bad-layers 1048576"))
        self.assertEqual((plain["seed_bits"], restricted["rounds_seed_bits"]), (2286, 313350))
        self.assertLessEqual(restricted["seed_bits"], 316810)
        spent = sum(Fraction(restricted[f"{part}_error"]) for part in ("level", "outer", "rounds"))
        self.assertLessEqual(spent, Fraction(1, 2**64))
        for found in plain, restricted:
            self.assertEqual([
                found[key] for key in ("no_promise_seed_bits", "restrictions_seed_bits", "shorter")
            ], [2286, restricted["seed_bits"], "no_promise"])
        for flags in ("--bad-layers 1073741824", "--bad-layers all --level 8"):
            found = self.data(f"{line} {flags}")
            self.assertEqual((found["no_promise_seed_bits"], found["restrictions_seed_bits"]),
                             (2286, restricted["seed_bits"]))
        self.assertIn("all programs of width up to 3",
                      self.robp("wprg --length 2^200 --eps 1/2 --class width-3 --bad-layers all"))
        self.refused("needs no promise", f"{line} --plan restrictions --bad-layers 3")
        self.refused("--per-piece", f"{line} --bad-layers all --per-piece")
        self.refused("--class width-3", "wprg --length 8 --width 3 --eps 1/2 --plan restrictions")

    def test_the_closed_plan_for_permutation_programs_is_that_of_width_2(self):
        line = "wprg --length 2^20 --eps 2^-64 --plan closed --at 1 --count 99"
        ours, narrow = self.data(f"{line} --class permutation"), self.data(f"{line} --width 2")
        for key in ("seed_bits", "seed_bound", "bits"):
            self.assertEqual(ours[key], narrow[key])


class Estimator(Case):
    def program(self, flags):
        return self.write("p.json", self.robp(f"gen program {flags}"))

    def test_the_graphs_come_from_the_length_alone(self):
        answers = [self.data("estimate --eps 2^-20", self.program(f"--length 1024 {flags}"))
                   for flags in ("--width 5", "--width 3 --family slow")]
        self.assertEqual(*((found["degree"], found["delta"]) for found in answers))
        self.assertGreater(Fraction(answers[0]["error"]), 0)

    def test_half_the_length_is_a_level_that_serves_every_eps(self):
        self.write("p.json", self.robp("gen program --length 64 --width 3"))
        found = self.data("estimate p.json --eps 2^-5000")
        self.assertLessEqual(found["level"], 32)
        self.assertEqual(found["error"], "0")

    def test_four_layers_are_exact_over_the_least_field(self):
        found = self.data("estimate --eps 0.1", self.program("--length 4 --width 3"))
        self.assertEqual((found["degree"], found["delta"]), (4, "0"))

    def test_a_seed_selects_the_seeded_base(self):
        path = self.program("--length 64 --width 4 --family slow")
        line = "estimate --eps 2^-20"
        seeded = self.data(line + " --seed 5", path)
        self.assertEqual(seeded, self.data(line + " --seed 5 --base counted", path))
        self.assertNotEqual(seeded["degree"], self.data(line, path)["degree"])

    def test_only_the_manifest_says_proved(self):
        path = self.program("--length 1024 --width 4")
        self.assertRegex(self.robp("estimate --eps 2^-20", path), r"\d, SV error at most")

    def test_small_space_errs_within_a_bound_below_one(self):
        found = self.data("estimate --small-space --eps 0.15",
                          self.program("--length 32 --width 5 --family counter"))
        self.assertEqual(found["level"], 1)
        self.assertTrue(0 < Fraction(found["error"]) <= Fraction(found["guaranteed_error"]) < 1)
        space = found["workspace"]
        self.assertEqual(space["peak_bits"],
                         space["recursion_bits"] + space["walk_bits"] + space["answer_bits"])

    def test_decimals_are_marked_and_bounds_stay_bounds(self):
        path = self.program("--length 256 --width 3")
        self.write("m.json", self.robp("approx p.json --base extremal-weight --level 1 --json"))
        for line, key in (("estimate p.json --eps 2^-9", "guaranteed_error"),
                          ("measure p.json --matrix m.json --notion weight", "upper"),
                          (f"wprg --length 256 --eps 0.1 --plan short --program {path.name}",
                           "level_error")):
            exact, rounded = self.data(line), self.data(line + " --decimal")
            self.assertEqual(("rounded" in exact, "rounded" in rounded), (False, True))
            self.assertNotIn("/", rounded[key])
            self.assertTrue(1 <= Fraction(rounded[key]) / Fraction(exact[key]) < 1 + 1e-10)

    def test_what_cannot_finish_is_refused(self):
        path = self.program("--length 65536 --width 16")
        self.refused("32", "estimate --small-space --eps 0.001", path)
        for base in ("explicit", "counted"):
            self.refused("this level", f"estimate --eps 2^-3000 --base {base}", path)
