import json
import signal
import subprocess
import time

from support import BIN, DATA, EXAMPLES, Case

SMALL = "search --exhaustive --length 4 --width 2"
RANDOM = "search --random --cases 22 --seed 5 --length 8"


class Search(Case):
    def test_threads_and_shards_give_one_result(self):
        for line, code in ((SMALL, 0), (RANDOM, 0), (RANDOM + " --mutant sv-norm:half", 1)):
            plain = self.robp(line + " --json --jobs 1", code=code)
            self.validate("search", json.loads(plain))
            self.assertEqual(self.robp(line + " --json --jobs 3", code=code), plain)
            files = self.shards(line, 2, code)
            self.assertEqual(self.robp("merge --json", *reversed(files), code=code), plain)

    def test_only_the_whole_is_exhaustive(self):
        whole = self.data(SMALL)
        self.assertEqual((whole["programs"], whole["exhaustive"]), (6**4, True))
        # The toy generators of the other classes need eight layers.
        self.assertLessEqual({c["id"] for c in whole["claims"] if c["verdict"] != "holds"},
                             {"permutation-wprg", "general-wprg", "width3-theorem",
                              "estimate-space"})
        longer = self.data("search --exhaustive --length 9 --width 2 --claim small-space")
        self.assertEqual(longer["claims"][0]["evidence"], ["instance"])
        evidence = {c["id"]: c["evidence"] for c in whole["claims"]}
        for name in ("weight-additivity", "energy-additivity", "concatenation"):
            self.assertEqual(evidence[name], ["exhaustive"])
        for name in ("wprg", "brry-generator", "inw-product", "sv-forms", "small-space"):
            self.assertEqual(evidence[name], ["instance"])
        part = self.data(SMALL + " --shard 1/3")
        self.assertFalse(part["exhaustive"])
        self.assertNotIn(["exhaustive"], [c["evidence"] for c in part["claims"]])

    def test_each_worst_instance_replays_to_its_ratio(self):
        line = RANDOM + " --claim sv-main --claim weight-bound --claim concatenation"
        found = self.data(line + " --save-worst", "it's $here")
        self.validate("search", found)
        ratios = {claim["id"]: claim["worst_ratio"] for claim in found["claims"]}
        self.assertEqual([saved["claim"] for saved in found["saved"]], ["sv-main", "weight-bound"])
        text = self.robp("merge --save-worst", "it's $here", *self.shards(line, 2))
        for saved in found["saved"]:
            self.assertIn(saved["replay"], text)
            (again,) = json.loads(self.call("sh", "-c", saved["replay"] + " --json"))["claims"]
            self.assertEqual(again["worst_ratio"], ratios[saved["claim"]])

    def test_a_named_claim_must_hold(self):
        self.robp(SMALL + " --base noise --claim sv-main --claim error-identity", code=3)

    def test_one_slurm_task_runs_again_alone_and_a_failure_keeps_its_result(self):
        def task(number, count, *flags, code=0):
            self.env.update(SLURM_ARRAY_TASK_ID=str(number), SLURM_ARRAY_TASK_COUNT=str(count))
            self.call(EXAMPLES / "cluster/slurm.sh", "out", *SMALL.split()[1:], *flags, code=code)

        task(0, 3)
        task(1, 3)
        task(2, 1)
        task(1, 1, "--seed", 2, code=2)
        self.assertTrue(self.data("merge", *self.dir.glob("out/shard-*.json"))["exhaustive"])

    def test_a_stopped_run_resumes_to_the_same_result(self):
        line = "search --exhaustive --length 8 --width 2 --claim richardson --claim sv-base"
        plain = self.robp(line + " --json")
        for stop in (signal.SIGKILL, signal.SIGINT):
            checkpoint = self.dir / f"{stop.name}.json"
            words = [BIN / "robp", *line.split(), "--jobs", "1", "--checkpoint", checkpoint]
            with subprocess.Popen(words, stdout=subprocess.DEVNULL) as child:
                # Pausing it lets the clock pass a checkpoint however fast the machine is.
                while not checkpoint.exists() and child.poll() is None:
                    child.send_signal(signal.SIGSTOP)
                    time.sleep(0.3)
                    child.send_signal(signal.SIGCONT)
                    time.sleep(0.01)
                child.send_signal(stop)
            self.assertFalse(json.loads(checkpoint.read_text())["finished"])
            self.refused("not finished", "merge", checkpoint)
            self.refused("other settings", line + " --seed 2 --checkpoint", checkpoint)
            self.assertEqual(self.robp(line + " --json --checkpoint", checkpoint), plain)

    def test_a_checkpoint_with_no_digest_resumes_with_its_own_claims(self):
        stored = json.loads((DATA / "version-1/checkpoint.json").read_text())
        self.assertFalse(stored["finished"])
        found = self.data("search --exhaustive --length 8 --width 2 --level 1 --checkpoint",
                          self.write("c.json", stored))
        self.assertEqual(found["plan"]["claims"], stored["plan"]["claims"])
        self.assertEqual((found["programs"], len(found["builds"])), (6**8, 2))
        self.assertIn("no digest", self.robp("merge c.json"))

    def slow_every_program_dependent_mutant_is_found_shrunk_and_replayed(self):
        searchable = self.data(SMALL + " --shard 0/1000")["plan"]["claims"]
        for claim in self.data("claims", *searchable)["claims"]:
            for mutant in claim["mutants"]:
                with self.subTest(mutant):
                    found = self.data(f"search --random --mutant {mutant} --out", "it's $here",
                                      code=1)["counterexample"]
                    self.assertLessEqual(len(found["program"]["layers"]), 8)
                    if not claim["needs_regularity"]:
                        self.assertLessEqual(found["program"]["width"], 3)
                    self.assertIn(found["witness"], self.call("sh", "-c", found["replay"], code=1))

    def test_the_gnu_parallel_recipe(self):
        self.env["HOME"] = str(self.dir)
        text = self.call(EXAMPLES / "cluster/parallel.sh", "my shards", 3, *SMALL.split()[1:])
        self.assertEqual(text, self.robp(SMALL))
        self.call(EXAMPLES / "cluster/parallel.sh", "my shards", 3, "--nope", code=3)
        self.assertEqual(self.robp("merge", *self.dir.glob("my shards/shard-*.json")), text)
