"""Which claims a run takes, and which of their notes it shows."""

from support import EXAMPLES, WITH_COQ, Case


class Selection(Case):
    def ids(self, *names):
        return [claim["id"] for claim in self.data("claims", *names)["claims"]]

    def test_a_label_of_the_paper_names_the_claim_that_states_it(self):
        for label, name in (("lemma:identity", "error-identity"), ("lemma:INW", "inw-product"),
                            ("lemma:weight", "weight-additivity"), ("thm:WPRG", "wprg"),
                            ("lemma:SV-base", "sv-base"), ("thm:white-box", "estimate"),
                            ("lemma:IMM", "space-composition")):
            self.assertEqual(self.ids(label), [name])
        found = self.data("verify --quick --no-proofs --claim lemma:error --claim error-sum")
        self.assertEqual([claim["id"] for claim in found["claims"]], ["error-sum"])

    def test_a_typo_gets_the_nearest_id(self):
        self.refused("did you mean sv-main?", "verify --claim sv-mian")
        self.refused("did you mean error-identity", "search --random --claim lemma:idnetity")
        self.assertNotIn("did you mean", self.robp("claims zzzzzz", code=2))

    def test_a_proof_alone_holds_but_tests_no_program(self):
        (claim,) = self.data("verify --claim white-box --no-proofs", code=3)["claims"]
        self.assertEqual((claim["verdict"], claim["evidence"]), ("skipped", []))
        self.robp("verify --claim white-box", code=0 if WITH_COQ else 3)
        self.robp("verify --claim white-box", EXAMPLES / "parity.json", code=3)

    def test_scope_keeps_its_details_for_the_flag(self):
        line = "verify --quick --no-proofs --claim concatenation --claim sv-forms"
        short = self.robp(line)
        self.assertRegex(short, r"(?s)checked on .*concatenation.*--scope prints")
        words = " ".join(self.robp(line + " --scope").split())
        notes = [note for claim in self.data(line)["claims"] for note in claim["notes"]]
        self.assertGreater(len(notes), 1)
        for note in notes:
            self.assertIn(note, words)
            self.assertNotIn(note, " ".join(short.split()))

    def test_the_reason_for_a_vacuous_verdict_is_always_shown(self):
        line = "verify --no-proofs --claim sv-main --base noise"
        program = EXAMPLES / "slow-mixing.json"
        (claim,) = self.data(line, program, code=3)["claims"]
        reasons = [note for note in claim["notes"] if "vacuous" in note]
        self.assertTrue(reasons)
        for reason in reasons:
            self.assertIn(reason, " ".join(self.robp(line, program, code=3).split()))
