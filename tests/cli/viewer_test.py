"""Drives the viewer with real input events on an X server of its own, and reads that server's screen."""

import os
import shutil
import struct
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from harness import BLUE, GREEN, PROGRAM, RED, ProgramTest, box_of

SQUARES = ["squares.gltf", "--eye", "0,0,4", "--target", "0,0,0", "--fov", "90", "--background", "0,0,0"]
STILL = [*SQUARES, "--time", "0"]
START = (40, 56, 16, 16)  # Where the red square is.


@unittest.skipUnless(shutil.which("Xvfb") and shutil.which("xdotool"), "Xvfb or xdotool is not installed")
class Viewer(ProgramTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.screen_file = Path(folder.name) / "Xvfb_screen0"
        command = "Xvfb -displayfd 1 -screen 0 256x256x24 -nolisten tcp -nocursor -noreset".split()
        command += ["-fbdir", folder.name]
        server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        cls.addClassCleanup(server.communicate)
        cls.addClassCleanup(server.terminate)
        display = server.stdout.readline().strip()
        assert display, "Xvfb did not start"
        cls.env = {**os.environ, "DISPLAY": ":" + display, "SDL_VIDEODRIVER": "x11"}

    def xdotool(self, *arguments):
        command = ["xdotool", *map(str, arguments)]
        return subprocess.check_output(command, env=self.env, text=True, timeout=60).strip()

    def open(self, *arguments):
        command = [PROGRAM, *arguments, "--size", "128x128", "--view"]
        self.viewer = subprocess.Popen(command, cwd=self.folder, env=self.env)
        self.addCleanup(self.viewer.wait)
        self.addCleanup(self.viewer.kill)
        self.window = self.xdotool("search", "--sync", "--name", "^tilerast - .* ms$")
        self.xdotool("windowmove", self.window, 0, 0, "windowfocus", self.window, "mousemove", 64, 64)

    def screen(self, width=128, height=128):
        data = self.screen_file.read_bytes()
        header = struct.unpack_from(">25I", data)
        first, pitch = header[0] + 12 * header[19], header[12]
        rows = (data[first + y * pitch :][: 4 * width] for y in range(height))
        return [list(zip(row[2::4], row[1::4], row[0::4])) for row in rows]

    def wait_until(self, condition, what):
        deadline = time.monotonic() + 30
        while not condition():
            self.assertLess(time.monotonic(), deadline, f"{what}; the red square is at {box_of(self.screen(), RED)}")
            time.sleep(0.02)

    def wait_for_red(self, condition, what):
        self.wait_until(lambda: (box := box_of(self.screen(), RED)) and condition(*box), what)

    def open_squares(self):
        self.open(*STILL)
        self.wait_for_red(lambda *box: box == START, "the first picture")

    def drag(self, button, x, y):
        self.xdotool("mousedown", button, "mousemove", 64 + x, 64 + y, "mouseup", button, "mousemove", 64, 64)

    def title(self):
        return self.xdotool("getwindowname", self.window)

    def test_it_shows_the_picture_of_a_file_resizes_and_quits(self):
        self.open()
        expected = self.draw("--size", "128x128")
        self.wait_until(lambda: self.screen() == expected, "the first picture")
        self.assertRegex(self.title(), r"^tilerast - built-in scene - \d+\.\d ms$")
        self.xdotool("windowsize", self.window, 171, 93)
        expected = self.draw("--size", "171x93")
        self.wait_until(lambda: self.screen(171, 93) == expected, "the resized picture")
        self.xdotool("key", "Escape")
        self.assertEqual(self.viewer.wait(30), 0)

    def test_left_drag_orbits(self):
        self.open_squares()
        self.drag(1, 32, 0)  # An eighth of a turn, which brings the left square nearer.

        def turned():
            red, green = box_of(self.screen(), RED), box_of(self.screen(), GREEN)
            return red and green and red[3] >= green[3] + 4

        self.wait_until(turned, "the orbit")

    def test_right_drag_and_wheel_zoom(self):
        self.open_squares()
        self.drag(3, 0, -43)  # Half the distance.
        self.wait_for_red(lambda x, y, width, height: abs(x - 16) <= 1 and abs(width - 32) <= 1, "the zoom")
        self.xdotool("click", "--repeat", 5, "--delay", 1, 5)
        self.wait_for_red(lambda x, y, width, height: abs(x - 40) <= 1 and abs(width - 16) <= 1, "the wheel")

    def test_middle_drag_pans(self):
        self.open_squares()
        self.drag(2, 20, -10)
        self.wait_for_red(lambda *box: box == (60, 46, 16, 16), "the square follows the pointer")

    def test_keys_move(self):
        self.open_squares()
        # Each changes the square's left, top or width, and its opposite takes that back.
        for key, opposite, measure in ("a", "d", 0), ("e", "q", 1), ("w", "s", 2):
            for pressed, sign in (key, 1), (opposite, -1):
                before = box_of(self.screen(), RED)[measure]

                def moved():
                    box = box_of(self.screen(), RED)
                    if box and sign * (box[measure] - before) >= 2:
                        return True
                    self.xdotool("key", pressed)
                    return False

                self.wait_until(moved, f"key {pressed}")

    def test_n_and_p_switch_scene(self):
        self.open_squares()
        self.xdotool("key", "n")
        self.wait_until(lambda: box_of(self.screen(), BLUE) == (56, 56, 16, 16), "the next scene")
        self.wait_until(lambda: "scene 1" in self.title(), "its title")
        self.xdotool("key", "p")
        self.wait_for_red(lambda *box: box == START, "the first scene")

    def test_an_animation_plays(self):
        self.open(*SQUARES)
        self.wait_for_red(lambda x, y, width, height: x == 40 and y < 48, "the square rises")
        self.wait_for_red(lambda x, y, width, height: x == 40 and y > 50, "it starts again")

    def test_n_and_p_step_through_the_demos(self):
        names = self.run_ok("--list-demos").stdout.split()
        self.open("--demo", names[1], "--time", "2")
        for key, name in ("p", names[0]), ("n", names[1]), ("n", names[2]):
            self.xdotool("key", key)
            expected = self.draw("--demo", name, "--time", "2", "--size", "128x128")
            self.wait_until(lambda: self.screen() == expected and name in self.title(), name)


if __name__ == "__main__":
    unittest.main()
