"""The build backend (PEP 517): CMake builds the package, and this wraps it as a wheel.

CMAKE_ARGS and CMAKE_BUILD_PARALLEL_LEVEL are passed on.
"""

import base64
import hashlib
import io
import math
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VERSION = re.findall(r"project\(robp VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
STEM = f"robp-{VERSION}"
SOURCES = ["CMakeLists.txt", "LICENSE", "README.md", "CITATION.cff", "pyproject.toml", "cmake",
           "formats", "generators", "proofs-check", "python", "ref"]


def _metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = ["Metadata-Version: 2.4", f"Name: {project['name']}", f"Version: {VERSION}",
             f"Summary: {project['description']}", f"Requires-Python: {project['requires-python']}",
             f"License-Expression: {project['license']}", "License-File: LICENSE"]
    for extra, packages in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines += [f'Requires-Dist: {package}; extra == "{extra}"' for package in packages]
    return "\n".join(lines).encode() + b"\n"


def _usable_cpus(membership: Path = Path("/proc/self/cgroup"),
                 mount: Path = Path("/sys/fs/cgroup")) -> int:
    """The CPUs that this process may run on, or fewer if a control group has a quota."""
    limits = [len(os.sched_getaffinity(0))]
    for line in membership.read_text().splitlines() if membership.exists() else []:
        _, controllers, name = line.split(":", 2)
        files = ["cpu.cfs_quota_us", "cpu.cfs_period_us"] if controllers else ["cpu.max"]
        for group in (Path(name), *Path(name).parents):
            paths = [mount / controllers / group.relative_to("/") / file for file in files]
            if all(path.exists() for path in paths):
                quota, period = " ".join(path.read_text() for path in paths).split()
                if quota.isdigit():
                    limits.append(math.ceil(int(quota) / int(period)))
    return min(limits)


def _package() -> dict[str, bytes]:
    advice = "on Debian, `./run install core python` installs what the build needs"
    if not shutil.which("cmake"):
        raise SystemExit(f"robp: cmake was not found; {advice}")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(_usable_cpus()))
    with tempfile.TemporaryDirectory() as build:
        if subprocess.call(["cmake", "-S", ROOT, "-B", build, "-DROBP_BUILD_TOOLS=OFF",
                            "-DROBP_BUILD_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}",
                            *shlex.split(os.environ.get("CMAKE_ARGS", ""))]):
            raise SystemExit(f"robp: CMake failed; {advice}")
        subprocess.check_call(["cmake", "--build", build, "--parallel", jobs])
        return {f"robp/{path.name}": path.read_bytes()
                for path in sorted(Path(build, "python/robp").iterdir())}


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def _wheel(wheel_directory: str, package: dict[str, bytes]) -> str:
    python = "cp" + sysconfig.get_config_var("py_version_nodot")
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"{STEM}.dist-info"
    files = package | {
        f"{info}/licenses/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{info}/METADATA": _metadata(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()}
    record = "".join(_record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    name = f"{STEM}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w", zipfile.ZIP_DEFLATED) as wheel:
        for path, content in {**files, f"{info}/RECORD": record.encode()}.items():
            wheel.writestr(path, content)
    return name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    return _wheel(wheel_directory, _package())


def build_editable(wheel_directory: str, config_settings: object = None,
                   metadata_directory: object = None) -> str:
    """The Python files are read from the checkout. A change to the C++ needs a new install."""
    linked = ROOT / "build/editable/robp"
    package = _package()
    shutil.rmtree(linked, ignore_errors=True)
    linked.mkdir(parents=True)
    for name, content in package.items():
        source, path = ROOT / "python" / name, linked.parent / name
        if source.exists():
            path.symlink_to(source)
        else:
            path.write_bytes(content)
    return _wheel(wheel_directory, {"robp.pth": os.fsencode(linked.parent) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{STEM}/{source}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        metadata = tarfile.TarInfo(f"{STEM}/PKG-INFO")
        metadata.size = len(_metadata())
        archive.addfile(metadata, io.BytesIO(_metadata()))
    return name
