"""Runs the program in tmux, on a server of the test's own, and reads its screen."""
import shlex
import subprocess
import time

from program import UNISTEP, InFolder

PATIENCE = 60


class OnScreen(InFolder):
    """After each test the program must quit with status 0, so that the sanitizers have their say."""

    def tmux(self, *arguments):
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", self.folder / "tmux", *map(str, arguments)],
                              check=True, capture_output=True, encoding="utf-8", timeout=PATIENCE).stdout

    def shell(self, script, size=(80, 24)):
        """The script has the program as $UNISTEP. What it prints stays on the screen."""
        script = f'UNISTEP={shlex.quote(UNISTEP)}; export LC_ALL=C.UTF-8; {script}; echo "exit $?."; exec cat'
        self.tmux("new-session", "-d", "-x", size[0], "-y", size[1], "-c", self.folder, "sh", "-c", script)
        self.addCleanup(self.tmux, "kill-server")

    def start(self, *arguments, size=(80, 24), before="", until="? help"):
        self.shell(f'{before} "$UNISTEP" {shlex.join(map(str, arguments))}', size)
        self.addCleanup(self.quit)
        return self.see(until)

    def quit(self):
        if "exit " not in self.screen():
            self.press("Escape", "Escape", "q")
        self.see("exit 0.")

    def screen(self, *options):
        return self.tmux("capture-pane", "-p", *options)

    def press(self, *keys):
        """Right behind Esc, a letter would be read as Alt with it; a NUL keeps them apart."""
        self.tmux("send-keys", *(sent for key in keys for sent in (["Escape", "C-@"] if key == "Escape" else [key])))

    def paste(self, text, *options):
        self.tmux("set-buffer", "--", text)
        self.tmux("paste-buffer", *options)

    def type(self, text):
        self.tmux("send-keys", "-l", "--", text)

    def resize(self, columns, rows):
        self.tmux("resize-window", "-x", columns, "-y", rows)

    def wait(self, holds, what):
        deadline = time.monotonic() + PATIENCE
        while not holds(screen := self.screen()):
            self.assertLess(time.monotonic(), deadline, f"waited in vain for {what}:\n{screen}")
            time.sleep(0.01)
        return screen

    def see(self, *texts, without=()):
        return self.wait(lambda screen: all(text in screen for text in texts) and
                         not any(text in screen for text in without), f"{texts} without {without}")
