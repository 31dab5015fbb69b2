import os
import sys
from unittest import mock

from support import ROOT, Case

sys.path.append(str(ROOT / "python"))
import backend  # noqa: E402


class Backend(Case):
    def test_the_wheel_names_its_licence(self):
        self.assertIn(b"License-Expression: MIT\nLicense-File: LICENSE\n", backend._metadata())

    def test_the_build_keeps_to_the_cpus_and_the_quota_that_it_is_given(self):
        (self.dir / "job/step").mkdir(parents=True)
        (self.dir / "cpu").mkdir()
        self.write("job/cpu.max", "250000 100000\n")
        self.write("job/step/cpu.max", "max 100000\n")
        self.write("cpu/cpu.cfs_quota_us", "50000\n")
        self.write("cpu/cpu.cfs_period_us", "100000\n")
        with mock.patch.object(os, "sched_getaffinity", return_value=range(5)):
            for groups, cpus in (("0::/", 5), ("0::/job/step", 3), ("4:cpu:/docker/a", 1)):
                self.assertEqual(backend._usable_cpus(self.write("cgroup", groups), self.dir), cpus)
