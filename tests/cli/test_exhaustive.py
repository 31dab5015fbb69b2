from support import Case


class QuickTier(Case):
    def slow_three_sizes(self):
        for length, width, programs in ((8, 2, 1679616), (4, 3, 65610000), (2, 4, 6350400)):
            found = self.data(f"search --exhaustive --length {length} --width {width}")
            self.assertEqual((found["programs"], found["exhaustive"]), (programs, True))
            # Short programs leave the generators, and at length 2 the recursion, nothing to show.
            verdicts = {c["id"]: c["verdict"] for c in found["claims"]}
            self.assertLessEqual(set(verdicts.values()), {"holds", "vacuous"})
            if length > 2:
                idle = {name for name, verdict in verdicts.items() if verdict == "vacuous"}
                self.assertLessEqual(idle, {"permutation-wprg", "general-wprg", "width3-wprg",
                                            "width3-theorem", "hitting-set", "estimate-space"})
