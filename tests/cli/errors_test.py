"""Bad input gives one line that names the cause, a status of 1, and no file."""

import os
import resource
import shlex
import subprocess
import unittest

from harness import FRONT, PROGRAM, ProgramTest, squares_gltf

REFUSALS = [
    ("--colour red", "--colour"),
    ("missing.glb", "missing.glb"),
    ("--size 640", "--size: expected WxH"),
    ("--size 0x9", "1 to 16384"),
    ("--size 16385x9", "1 to 16384"),
    ("--eye 1,2", "--eye: expected x,y,z"),
    ("--light 1,nan,2", "--light"),
    ("squares.gltf --eye 1,1,1 --target 1,1,1", "apart"),
    ("squares.gltf --fov 180", "--fov: expected a number from 0.001 to 179.999"),
    ("--shading phong", "pbr|lambert|unlit|normals|wireframe"),
    ("--samples 2", "1|4"),
    ("--threads 0", "--threads"),
    ("--background red", "#rrggbb"),
    ("--background '#12345g'", "#rrggbb"),
    ("--background 255,0,0", "from 0 to 1"),
    ("--exposure 100", "--exposure: expected a number from -64 to 64"),
    ("--lod 0", "above 0"),
    ("--environment missing.hdr", "missing.hdr"),
    ("--environment squares.gltf", "not a Radiance"),
    ("--exposure 1 -p", "needs --shading pbr"),
    ("--light 1,1,1 --shading unlit", "--light needs"),
    ("squares.gltf --scene 2", "0 'pair', 1 'single'"),
    ("squares.gltf --animation walk", "0 'rise', 1 'sink'"),
    ("squares.gltf --camera back", "0 'front'"),
    ("squares.gltf --camera 0 --scene 1", "not in this scene"),
    ("--camera 0 --eye 1,1,1", "cannot be used with --eye"),
    ("--region 400,0,101,1", "500x500"),
    ("--region 0,0,0,5", "at least one pixel"),
    ("--region -1,0,5,5", "x,y,w,h"),
    ("--frames 3:2", "A <= B"),
    ("--turntable 0", "--turntable"),
    ("--turntable 4 --frames 0:4", "last frame is 3"),
    ("--fps 24", "--fps needs"),
    ("--turntable 4 -p", "cannot be used"),
    ("-f 3", "-f needs -p"),
    ("-o ''", "got nothing"),
    ("-o picture.bmp", ".png, .jpg or .jpeg"),
    ("-o picture.jpg --background transparent", "transparent"),
    ("-o nowhere/picture.png", "nowhere/picture.png"),
    ("-o picture.png --depth nowhere/depth.png", "nowhere/depth.png"),
    ("--depth depth.jpg", ".pfm or .png"),
    ("--ids ids.jpg", "must end in .png"),
    ("-o same.png --ids ./same.png", "two images"),
    ("--frames 0:1 -o same.png --ids 'same-####.png'", "two images"),
    ("--list-demos --size 9x9", "cannot be used with --size"),
    ("-c --depth depth.png", "cannot be used with --depth"),
    ("--view -o picture.png", "cannot be used"),
    ("--demo teapot", "teapot"),
    ("--demo phong squares.gltf", "cannot be used"),
    ("--demo phong --layers 2", "--demo fur"),
    ("--demo fur --layers 41", "1 to 40"),
    ("--test 3", "--test needs -c"),
    ("-c --test 63", "0 to 62"),
    ("-c --up-to-test", "needs --test"),
]


class Errors(ProgramTest):
    def assert_refused(self, result, cause):
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertRegex(result.stderr, r"^tilerast: [^\n]+\n$")
        self.assertIn(cause, result.stderr)

    def test_bad_command_lines(self):
        for line, cause in REFUSALS:
            with self.subTest(line):
                self.assert_refused(self.start(*shlex.split(line)), cause)
                self.assertEqual(self.files(), [])

    def test_a_write_that_runs_out_of_room_keeps_the_old_file(self):
        (self.folder / "picture.png").write_text("old")
        no_room = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))
        self.assert_refused(self.start(*FRONT, "-o", "picture.png", preexec_fn=no_room), "cannot write picture.png")
        self.assertEqual(self.files(), ["picture.png"])
        self.assertEqual((self.folder / "picture.png").read_text(), "old")

    def test_a_full_standard_output_is_an_error(self):
        for flag in "--version", "--list-demos":
            with open("/dev/full", "w") as full:
                result = subprocess.run([PROGRAM, flag], stdout=full, stderr=subprocess.PIPE, text=True)
            self.assertEqual((result.returncode, result.stderr), (1, "tilerast: cannot write to standard output\n"))

    def test_names_cannot_command_the_terminal(self):
        name = "a\x1b[2J\x9b\x07\u00e9"
        gltf = squares_gltf()
        gltf["scenes"][0]["name"] = name
        gltf["extensionsUsed"] = [name]
        self.write_model("named.gltf", gltf)
        for arguments in ["named.gltf", "--scene", "9"], ["named.gltf", "-o", name + ".png"], [name], ["--" + name]:
            result = self.start(*arguments, encoding="utf-8")
            self.assertIn("a?[2J?", result.stderr)
            self.assertIn("\u00e9", result.stderr)
            self.assertNotRegex(result.stdout + result.stderr, "[\x00-\x09\x0b-\x1f\x7f-\x9f]")

    def test_the_viewer_needs_a_display(self):
        headless = {**os.environ, "SDL_VIDEODRIVER": "dummy"}
        self.assertRegex(self.start("squares.gltf", "--view", env=headless, timeout=60).stderr, "no display|no viewer")


if __name__ == "__main__":
    unittest.main()
