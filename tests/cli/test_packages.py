"""Installed from the tarball, the .deb or a clone, unistep works with its sources gone."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from program import RELEASE, ROOT, InFolder, unistep

QUICK = [f"-j{os.cpu_count()}", "CFLAGS=-O0"]


def run(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, **options)
    assert done.returncode == 0, f"{command}:\n{done.stdout}{done.stderr}"
    return done.stdout


class Packages(InFolder):
    def unpack_tarball(self):
        run("make", "-C", ROOT, "dist", f"BUILD={self.folder / 'dist'}")
        run("tar", "-xf", next(self.folder.glob("dist/unistep-*.tar.gz")), "-C", self.folder)
        return next(self.folder.glob("unistep-*"))

    def unpack_deb(self, sources):
        page = self.write("page.html", '<script type="application/json" id="site">{}</script>')
        run("make", "-C", sources, *QUICK, "deb", f"PAGE={page}")
        package = next(sources.glob("build/unistep_*.deb"))
        self.assertIn("libgvc", run("dpkg-deb", "--field", package, "Depends"))
        if shutil.which("lintian"):
            run("lintian", "--fail-on", "error", package)
        run("dpkg-deb", "--extract", package, self.folder / "root")
        return self.folder / "root"

    def assert_works(self, prefix):
        program, picture = prefix / "bin/unistep", self.folder / "picture.png"
        self.assertIn("X = h(a), Y = a", run(program, "step", "--ascii", "--demo", "first-steps", cwd="/"))
        run(program, "export", "--demo", "first-steps", "--view", "dag", "-o", picture, cwd="/")
        self.assertTrue(picture.read_bytes().startswith(b"\x89PNG"))
        for page in (prefix / "share/doc/unistep").rglob("*.md"):
            for link in re.findall(r"\]\(([\w./-]+)[#)]", re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text())):
                self.assertTrue((page.parent / link).exists(), (page.name, link))
        self.assertIn("<script>", run(program, "export", "--demo", "first-steps", "--view", "derivation", "--format", "html"))

    def test_a_clone_of_the_tarball_installs_packs_and_uninstalls(self):
        origin, clone, stage = self.unpack_tarball(), self.folder / "clone", self.folder / "a stage"
        for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "Release"], ["clone", "-q", origin.as_uri(), clone]):
            run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false", *command, cwd=origin)
        places = ["PREFIX=/opt/unistep", f"DESTDIR={stage}"]
        run("make", "-C", clone, *QUICK, "install", *places)
        self.assertIn("Step 3: Eliminate", run("make", "-C", clone, *QUICK, "demo"))
        unpacked = self.unpack_deb(clone) if Path("/etc/debian_version").exists() else None
        shutil.rmtree(clone)
        shutil.rmtree(origin)
        self.assert_works(stage / "opt/unistep")
        self.write("one.uni", "X = a")
        refused = subprocess.run([stage / "opt/unistep/bin/unistep", "site", self.folder], capture_output=True, text=True)
        self.assertRegex(refused.stderr, "built without its page\nhint: `make web`")
        if unpacked:
            self.assertIn('"text":"X = a"', run(unpacked / "usr/bin/unistep", "site", self.folder))
            self.assert_works(unpacked / "usr")
        page = (stage / "opt/unistep/share/man/man1/unistep.1").read_text()
        for entry in (".B unistep solve PROBLEM", ".B \\-\\-max\\-steps N", ".B dag\\-rational"):
            self.assertIn(entry, page)
        run("make", "-C", ROOT, "uninstall", *places)
        self.assertEqual([path for path in stage.rglob("*") if path.is_file()], [])

    def test_plain_make_names_what_is_missing_and_installs_nothing(self):
        done = subprocess.run(["make", "-C", ROOT, f"BUILD={self.folder}"], capture_output=True, text=True,
                              env=dict(os.environ, PKG_CONFIG_LIBDIR=str(self.folder), PKG_CONFIG_PATH=""))
        self.assertNotEqual(done.returncode, 0)
        self.assertRegex(done.stderr, r"Missing: .*jansson")
        self.assertNotIn("install", done.stdout)

    def test_what_is_missing_is_installed_by_a_command_that_is_printed(self):
        for name, script in [("apt-get", f'echo "$@" >>{self.folder}/calls'), ("sudo", '"$@"')]:
            self.write(name, f"#!/bin/sh\n{script}\n").chmod(0o755)
        printed = run("sh", ROOT / "src/scripts/need.sh", "install", "build", env=dict(
            os.environ, PATH=f"{self.folder}:{os.environ['PATH']}", PKG_CONFIG_LIBDIR=str(self.folder), PKG_CONFIG_PATH=""))
        for text in (printed, (self.folder / "calls").read_text()):
            self.assertRegex(text, r"install -y .*libjansson-dev")


class Completions(InFolder):
    SHELLS = {
        "bash": 'source "$0/unistep.bash"; read -ra COMP_WORDS <<<"$1"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1));'
                '_unistep; printf "%s\\n" "${COMPREPLY[@]}"',
        # The completion system needs a terminal, so its two ways of offering words are stood in for.
        "zsh": '_describe() { print -l -- ${${(P)2}%%:*} }; compadd() { print -l -- $@ }; _files() { : }; compset() { : };'
               'words=(${=1}); CURRENT=$#words; PREFIX=$words[-1]; complete() { source $1/_unistep }; complete $0',
        "fish": 'source $argv[1]/unistep.fish; complete -C $argv[2] | cut -f1',
    }

    def test_each_shell_knows_commands_options_demos_and_calculi(self):
        environment = dict(os.environ, HOME=str(self.folder))
        (self.folder / "bin").mkdir()
        (self.folder / "bin/unistep").symlink_to(RELEASE)
        last_demo = unistep("demos").stdout.splitlines()[-1].split()[0]
        for shell, script in self.SHELLS.items():
            for typed, meant in [("ver", "verify"), ("solve --max-a", "--max-answers"), (f"--demo {last_demo[:2]}", last_demo),
                                 ("solve -c dag-", "dag-rational"), ("rules clp", "clpset"), ("export --view pr", "proof"),
                                 ("solve --style has", "haskell"), ("styles text", "textbook"), ("solve --only", "--only-vars"),
                                 ("export --view=pr", "proof")]:
                offered = run(shell, "-c", script, ROOT / "doc/completions", f"~/bin/unistep {typed}", env=environment, cwd=self.folder)
                self.assertIn(meant, offered.replace("=", " ").split(), (shell, typed))
