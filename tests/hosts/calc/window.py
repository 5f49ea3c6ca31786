"""A Calc with a real window, on a screen of its own, worked by the keyboard as a user would."""

import contextlib
import os
import shutil
import subprocess
import time

from tests.hosts.calc.driver import Calc

PROGRAMS = "Xvfb", "xdotool", "openbox"


def can_show_windows():
    return all(map(shutil.which, PROGRAMS))


@contextlib.contextmanager
def screen(size="1366x768"):
    """Yields the environment of a new X display with a window manager."""
    quiet = {"stdin": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24", "-nolisten", "tcp", "-noreset"]
    with contextlib.ExitStack() as stack:
        server = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **quiet))
        stack.callback(server.terminate)
        display = {"DISPLAY": f":{int(server.stdout.readline())}", "SAL_USE_VCLPLUGIN": "gen", "LC_ALL": "C.UTF-8"}
        manager = stack.enter_context(
            subprocess.Popen(["openbox"], env=os.environ | display, stdout=subprocess.DEVNULL, **quiet)
        )
        stack.callback(manager.terminate)
        yield display


def wait_for(look, what, patience=60):
    deadline = time.monotonic() + patience
    while not (found := look()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.1)
    return found


class CalcWindow(Calc):
    def __init__(self, office, display):
        self._environment = os.environ | display
        super().__init__(office, visible=True, env=display)

    def keys(self, *keys):
        self._xdotool("key", "--delay", "60", *keys)

    def write(self, text):
        self._xdotool("type", "--delay", "15", str(text))

    def in_front(self):
        """The number of the window that has the keyboard."""
        return self._xdotool("getactivewindow")

    def wait_for_title(self, title):
        """Wait until the window that has the keyboard has this in its title."""
        wait_for(lambda: title in self._xdotool("getactivewindow", "getwindowname"), f'a window "{title}"')

    def opened(self, title):
        """Wait for a workbook's window, and return the workbook."""
        self.wait_for_title(title)
        return self.titled(title)

    def menu(self, *letters):
        """Choose from the fishxl menu by the underlined letters."""
        self.wait_for_title("LibreOffice Calc")
        self.keys("alt+l", *letters)

    def dialog(self, title):
        """Wait for a dialog, and return its text and its choices."""
        self.wait_for_title(title)
        return wait_for(lambda: self.call(None, "dialog"), f'the dialog "{title}"')

    def choose(self, title, label):
        """Answer a dialog with the first choice that holds ``label``, and return the dialog's text."""
        shown = text, choices = self.dialog(title)
        matching = [index for index, choice in enumerate(choices) if label in choice]
        assert matching, shown
        self._leave(*["Down"] * matching[0], "Return")
        return text

    def dismiss(self, title):
        """Close a dialog, and return its text."""
        text, _ = self.dialog(title)
        self._leave("Escape")
        return text

    def pick(self, title, path):
        self.wait_for_title(title)
        self.write(path)
        self._leave("Return")

    def pick_all(self, title, folder):
        self.wait_for_title(title)
        self.write(f"{folder}/")
        self.keys("Return")
        time.sleep(1)  # the list of files fills with no sign of it
        self._leave("shift+Tab", "Home", "shift+End", "Return")

    def _leave(self, *keys):
        before = self._xdotool("getactivewindow", "getwindowname"), self._xdotool("getactivewindow")
        self.keys(*keys)
        wait_for(lambda: self._xdotool("getactivewindow") != before[1], f'"{before[0]}" to close')

    def _xdotool(self, *arguments):
        command = ["xdotool", *arguments]
        return subprocess.run(command, env=self._environment, capture_output=True, text=True, timeout=60).stdout
