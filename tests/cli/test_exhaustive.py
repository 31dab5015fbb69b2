from support import Case


class QuickTier(Case):
    def test_three_sizes(self):
        for length, width, programs in ((8, 2, 1679616), (4, 3, 65610000), (2, 4, 6350400)):
            found = self.data(f"search --exhaustive --length {length} --width {width}")
            self.assertEqual((found["programs"], found["exhaustive"]), (programs, True))
            # At length 2 every level from 1 on is exact, which leaves some claims nothing to show.
            expected = {"holds"} if length > 2 else {"holds", "vacuous"}
            self.assertEqual({c["verdict"] for c in found["claims"]}, expected)
