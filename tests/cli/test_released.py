"""Seeded output stays what it was. released.json holds hashes of it: only ever add to them."""

import hashlib
import json

from support import DATA, Case


class Released(Case):
    def test_the_same_seed_gives_the_same_bytes(self):
        for line, expected in json.loads((DATA / "version-1/released.json").read_text()).items():
            with self.subTest(line):
                said = self.call("bash", "-o", "pipefail", "-c", line)
                self.assertEqual(hashlib.sha256(said.encode()).hexdigest()[:16], expected)
