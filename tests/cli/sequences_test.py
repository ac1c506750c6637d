"""Numbered pictures and regions, and jobs that are split with them."""

import os
import pty
import shlex
import shutil
import subprocess
import unittest

from harness import FRONT, GREEN, PROGRAM, RED, ProgramTest, box_of, read_png

needs_parallel = unittest.skipUnless(shutil.which("parallel"), "GNU parallel is not installed")


class Sequences(ProgramTest):
    def parallel(self, flags, *inputs):
        command = ["parallel", "--halt", "now,fail=1", "-j2", shlex.quote(PROGRAM), *flags.split(), *inputs]
        env = {**os.environ, "HOME": self.folder}
        subprocess.run(command, cwd=self.folder, env=env, check=True, capture_output=True)

    def test_frames_count_from_time_at_the_frame_rate(self):
        result = self.run_ok(*FRONT, "--frames", "1:3", "--fps", "8", "--time", "0.25", "-o", "f.png")
        self.assertEqual((result.stdout, result.stderr), ("Wrote f-0001.png to f-0003.png\n", ""))
        self.assertEqual([box_of(read_png(self.folder / name), RED)[1] for name in self.files()], [9, 8, 7])

    def test_hashes_take_the_number(self):
        self.run_ok(*FRONT, "--frames", "99:100", "-o", "a##b.jpg", "--ids", "###.png")
        self.assertEqual(self.files(), ["099.png", "100.png", "a100b.jpg", "a99b.jpg"])

    def test_the_automatic_camera_holds_still_during_an_animation(self):
        self.run_ok("squares.gltf", "--size", "48x48", "--frames", "0:2", "--fps", "2")
        pictures = [read_png(self.folder / name) for name in self.files()]
        self.assertEqual(len({box_of(picture, GREEN) for picture in pictures}), 1)
        self.assertEqual(len({box_of(picture, RED) for picture in pictures}), 3)

    def test_a_turntable_goes_once_around(self):
        view = ["--size", "24x24", "--shading", "unlit", "--target", "0,0,0", "--eye"]
        self.run_ok(*view, "0,9,30", "--turntable", "4", "-o", "#.png")
        self.assertEqual(self.files(), ["0.png", "1.png", "2.png", "3.png"])
        for frame, eye in enumerate(["0,9,30", "30,9,0", "0,9,-30", "-30,9,0"]):
            turned, placed = read_png(self.folder / f"{frame}.png"), self.draw(*view, eye)
            different = sum(a != b for row, other in zip(turned, placed) for a, b in zip(row, other))
            self.assertLess(different, 12, eye)  # The two eyes differ by rounding.

    def test_a_terminal_shows_progress(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        subprocess.run([PROGRAM, *FRONT, "--frames", "0:2"], cwd=self.folder, stdout=subprocess.DEVNULL, stderr=theirs)
        os.close(theirs)
        self.assertRegex(os.read(ours, 4096).decode(), r"\[\.{30}\] 0/3.*\[#{10}\.{20}\] 1/3.*\[#{30}\] 3/3")

    @needs_parallel
    def test_frames_split_with_parallel_equal_those_of_one_run(self):
        for flags in "--size 40x30 --turntable 4", "squares.gltf --size 40x30 --fps 4":
            self.run_ok(*flags.split(), *([] if "turntable" in flags else ["--frames", "0:3"]), "-o", "whole.png")
            self.parallel(flags + " --frames {} -o split.png", ":::", "0:0", "1:2", "3:3")
            whole = [(self.folder / f"whole-000{i}.png").read_bytes() for i in range(4)]
            self.assertEqual([(self.folder / f"split-000{i}.png").read_bytes() for i in range(4)], whole)
            self.assertEqual(len(set(whole)), 4)

    @needs_parallel
    def test_regions_split_with_parallel_join_into_the_whole(self):
        view = "--size 90x70 --fov 25 --eye 14,12,28"
        self.run_ok(*view.split(), "-o", "color.png", "--depth", "depth.png", "--ids", "ids.png")
        files = "-o color-{1}-{2}.png --depth depth-{1}-{2}.png --ids ids-{1}-{2}.png"
        self.parallel(f"{view} --region {{2}},{{1}},45,35 {files}", ":::", "0", "35", ":::", "0", "45")
        for kind in "color", "depth", "ids":
            part = lambda y, x: read_png(self.folder / f"{kind}-{y}-{x}.png")
            joined = [left + right for y in (0, 35) for left, right in zip(part(y, 0), part(y, 45))]
            self.assertTrue(joined == read_png(self.folder / f"{kind}.png"), kind)


if __name__ == "__main__":
    unittest.main()
