"""Reading checkpoints and shard results."""

import json

from support import BIN, DATA, Case

SMALL = "search --exhaustive --length 4 --width 2"


class StoredSearches(Case):
    def test_merge_refuses_wrong_sets_of_shards(self):
        line = SMALL + " --claim walk-norms"
        first, second = self.shards(line, 2)
        self.refused("1/2 is missing", "merge", first)
        self.refused("repeated", "merge", first, second, first)
        self.write("other.json", self.data(line + " --shard 1/2 --seed 2"))
        self.refused("differ", "merge other.json", first)

    def test_an_edited_or_renumbered_shard_is_refused(self):
        first, _ = self.shards(SMALL + " --claim walk-norms", 2)
        honest = json.loads(first.read_text())
        counted = json.loads(first.read_text())
        counted["claims"][0]["programs"] += 1
        for edited in ({**honest, "shard": 1}, {**honest, "units_done": 1}, counted,
                       {key: value for key, value in honest.items() if key != "digest"}):
            self.refused("digest", "merge", first, self.write("edited.json", edited))
        self.write(first.name, json.dumps(honest, sort_keys=True, indent=4))
        self.assertTrue(self.data("merge s0.json s1.json")["exhaustive"])

    def test_every_build_that_contributed_is_named(self):
        other = self.dir / "other"
        other.write_bytes((BIN / "robp").read_bytes() + b"\0")
        other.chmod(0o755)
        line = SMALL + " --claim walk-norms --json"
        self.write("s0.json", self.robp(line + " --shard 0/2"))
        self.call(other, *line.split(), "--shard", "1/2", "--checkpoint", "s1.json")
        builds = self.data("merge s0.json s1.json")["builds"]
        self.assertEqual(len(builds), 2)
        said = self.robp("merge s0.json s1.json")
        self.assertTrue(all(build in said for build in builds))
        resumed = json.loads(self.robp(line + " --shard 1/2 --checkpoint s1.json"))
        self.assertNotEqual(resumed["builds"], json.loads(self.robp(line))["builds"])

    def test_shards_with_no_digest_merge_and_say_so(self):
        self.assertIn("no digest", self.robp("merge", *DATA.glob("version-1/shard-*.json")))
