"""What each flag does to a single picture."""

import math
import struct
import unittest

from harness import BLACK, BLUE, FRONT, GREEN, RED, ProgramTest, box_of, read_png, squares_gltf

SMALL = ["--size", "48x32"]


class Flags(ProgramTest):
    def test_no_arguments_draw_the_built_in_scene(self):
        result = self.run_ok()
        self.assertEqual((result.stdout, result.stderr), ("Wrote tilerast.png\n", ""))
        self.assertEqual(struct.unpack(">II", (self.folder / "tilerast.png").read_bytes()[16:24]), (500, 500))

    def test_help_and_version(self):
        self.assertIn("--turntable", self.run_ok("-h").stdout)
        self.assertRegex(self.run_ok("--version").stdout, r"^tilerast \d+\.\d+\.\d+\n$")
        self.assertEqual(self.files(), [])

    def test_camera_by_name_or_index(self):
        picture = self.draw(*FRONT)
        self.assertEqual((box_of(picture, RED), box_of(picture, GREEN)), ((4, 12, 8, 8), (20, 12, 8, 8)))
        self.assertEqual(self.draw("--model", "squares.gltf", "--camera", "0", *FRONT[3:]), picture)

    def test_camera_by_one_of_the_nodes_that_share_it(self):
        gltf = squares_gltf()
        gltf["nodes"].append({"name": "higher", "camera": 0, "translation": [0, 1, 5]})
        gltf["scenes"][0]["nodes"].append(4)
        self.write_model("squares.gltf", gltf)
        self.assertEqual(box_of(self.draw(*FRONT), RED), (4, 12, 8, 8))
        self.assertEqual(box_of(self.draw("squares.gltf", "--camera", "higher", *FRONT[3:]), RED), (4, 20, 8, 8))

    def test_depth_is_precise_in_a_narrow_view_and_a_close_one_is_not_clipped(self):
        gltf = squares_gltf()
        gltf["nodes"][0]["translation"] = [0, 0, 0]
        gltf["nodes"][1].update(translation=[0, 0, 0.001], scale=[0.5, 0.5, 1])
        self.write_model("squares.gltf", gltf)
        decal = lambda *flags: sum(row.count(GREEN) for row in self.draw("squares.gltf", "--size", "64x64", *flags))
        self.assertAlmostEqual(decal("--fov", "1"), decal("--fov", "20"), delta=30)
        gltf["nodes"][0].update(translation=[0, 0, -1], scale=[2000, 2000, 1])
        self.write_model("squares.gltf", gltf)
        self.assertEqual(decal("--eye", "0,0,0.5", "--target", "0,0,0"), 64 * 64)

    def test_automatic_framing_shows_everything(self):
        for width, height in (64, 24), (24, 64):
            picture = self.draw("squares.gltf", "--size", f"{width}x{height}", "--background", "0,0,0")
            self.assertTrue(box_of(picture, RED) and box_of(picture, GREEN))
            border = picture[0] + picture[-1] + [row[0] for row in picture] + [row[-1] for row in picture]
            self.assertEqual(set(border), {BLACK})

    def test_eye_target_and_fov(self):
        picture = self.draw("squares.gltf", "--size", "32x32", "--eye", "-1,0,2", "--target", "-1,0,0", "--fov", "90")
        self.assertEqual(box_of(picture, RED), (12, 12, 8, 8))

    def test_scene(self):
        for scene in "1", "single":
            picture = self.draw("squares.gltf", *SMALL, "--scene", scene)
            self.assertTrue(box_of(picture, BLUE) and not box_of(picture, RED))

    def test_animation_and_time(self):
        self.assertEqual(box_of(self.draw(*FRONT, "--time", "0.5"), RED), (4, 8, 8, 8))
        picture = self.draw(*FRONT, "--animation", "sink", "--time", "7")
        self.assertEqual((box_of(picture, RED), box_of(picture, GREEN)), ((4, 12, 8, 8), (20, 20, 8, 8)))
        self.assertIn("warning: the model has no animation", self.run_ok(*SMALL, "--time", "1").stderr)

    def test_background(self):
        self.assertEqual(self.draw(*FRONT[:-1], "#1080fF")[0][0], (16, 128, 255))
        self.assertEqual(self.draw(*FRONT[:-1], "0.2,0.4,1")[0][0], (51, 102, 255))
        picture = self.draw(*FRONT[:-1], "transparent")
        self.assertEqual((picture[0][0], picture[16][8]), ((0, 0, 0, 0), (*RED, 255)))

    def test_shading(self):
        self.assertEqual(self.draw(*FRONT, "--shading", "unlit")[16][8], RED)
        self.assertEqual(self.draw(*FRONT, "--shading", "normals")[16][8], (128, 128, 255))
        wires = self.draw(*FRONT, "--shading", "wireframe")
        self.assertEqual(wires[17][6], BLACK)
        self.assertGreater(min(wires[16][4]), 100)

    def test_light(self):
        lambert = [*FRONT, "--shading", "lambert", "--light"]
        self.assertEqual(self.draw(*lambert, "0,0,1000")[16][8], RED)
        self.assertEqual(self.draw(*lambert, "0,0,-1000")[16][8], (64, 0, 0))

    def test_the_default_is_pbr_with_four_samples_except_under_p(self):
        self.assertEqual(self.draw(*SMALL), self.draw(*SMALL, "--shading", "pbr", "--samples", "4"))
        lambert = self.draw(*SMALL, "--shading", "lambert", "--samples", "1")
        self.assertEqual(self.draw(*SMALL, "-p", "-f", "1"), lambert)

    def test_samples(self):
        def colors(samples):
            picture = self.draw("squares.gltf", *SMALL, "--background", "0,0,0", "--samples", samples)
            return {pixel for row in picture for pixel in row}

        self.assertEqual(colors("1"), {BLACK, RED, GREEN})
        self.assertIn((188, 0, 0), colors("4"))

    def test_filter(self):
        unlit = [*SMALL, "--shading", "unlit", "--filter"]
        self.assertNotEqual(self.draw(*unlit, "nearest"), self.draw(*unlit, "trilinear"))

    def test_environment_and_exposure(self):
        pixel = bytes([128, 64, 0, 128])  # (0.5, 0.25, 0)
        (self.folder / "sky.hdr").write_bytes(b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n" + pixel * 8)
        sky = [*FRONT[:5], "--environment", "sky.hdr"]
        self.assertEqual(self.draw(*sky)[0][0], (188, 137, 0))
        self.assertEqual(self.draw(*sky, "--exposure", "-1")[0][0], (137, 99, 0))

    def test_lod_draws_fewer_triangles(self):
        def triangles(*flags):
            return int(self.run_ok(*SMALL, "--stats", *flags).stdout.split("Triangles: ")[1].split()[0])

        self.assertLess(triangles("--lod", "1"), triangles())

    def test_jpeg(self):
        self.run_ok(*FRONT, "-o", "picture.JPG")
        data = (self.folder / "picture.JPG").read_bytes()
        self.assertEqual((data[:2], data[-2:]), (b"\xff\xd8", b"\xff\xd9"))

    def test_depth_and_ids(self):
        self.run_ok(*FRONT, "--depth", "depth.pfm", "--ids", "ids.png")
        self.assertEqual(self.files(), ["depth.pfm", "ids.png"])
        data = (self.folder / "depth.pfm").read_bytes()
        self.assertTrue(data.startswith(b"Pf\n32 32\n-1.0\n"))
        depths = struct.unpack("<1024f", data[-4096:])
        self.assertEqual((depths[0], depths[16 * 32 + 8]), (math.inf, 5))
        ids = read_png(self.folder / "ids.png")
        self.assertEqual((ids[0][0], ids[16][8], ids[16][24]), ((0, 0, 0), (0, 0, 1), (0, 0, 2)))

        self.run_ok(*FRONT, "--depth", "depth.png")
        levels = read_png(self.folder / "depth.png")
        self.assertEqual((levels[0][0], levels[16][8]), ((65535,), (32767,)))

    def test_asset_root(self):
        gltf = squares_gltf()
        (self.folder / "zeros.bin").write_bytes(bytes(gltf["buffers"][0]["byteLength"]))
        gltf["buffers"][0]["uri"] = "../zeros.bin"
        (self.folder / "inner").mkdir()
        self.write_model("inner/model.gltf", gltf)
        self.assertIn("--asset-root", self.start("inner/model.gltf").stderr)
        self.run_ok("inner/model.gltf", *SMALL, "--asset-root", ".")

    def test_threads_and_instruction_sets(self):
        expected = self.draw(*FRONT)
        self.assertEqual(self.draw(*FRONT, "--threads", "7"), expected)
        usable = [isa for isa in ("avx512", "avx2", "sse4", "neon") if self.start(*FRONT, "--isa", isa).returncode == 0]
        self.assertIn(len(usable), (1, 2, 3))
        self.assertEqual(read_png(self.folder / "tilerast.png"), expected)

    def test_timing_is_the_last_line_and_writes_nothing(self):
        output = self.run_ok(*FRONT, "-p", "-f", "2", "--stats").stdout
        self.assertRegex(output, r"(?s)Time by stage.*\nSeconds per frame: \d\.\d{10}e[-+]\d\d\n$")
        self.assertEqual(self.files(), [])

    def test_course_tests(self):
        for flags, count in ([], 63), (["--test", "5"], 1), (["--test", "5", "--up-to-test"], 6):
            self.assertEqual(self.run_ok("-c", *flags).stdout.splitlines()[-1], f"{count} passed, 0 failed")
        self.assertEqual(self.files(), [])

    def test_demos(self):
        names = self.run_ok("--list-demos").stdout.splitlines()
        self.assertEqual((len(names), names[0]), (16, "triangle"))
        phong = ["--demo", "phong", *SMALL]
        self.assertNotEqual(self.draw(*phong), self.draw("--demo", "triangle", *SMALL))
        self.assertNotEqual(self.draw(*phong), self.draw(*phong, "--time", "1.3"))
        self.assertRegex(self.run_ok(*phong, "-p", "-f", "1", "--stats").stdout, r"(?s)Triangles: [1-9].*Seconds per")

    def test_layers(self):
        def triangles(layers):
            output = self.run_ok("--demo", "fur", *SMALL, "--stats", "--layers", layers).stdout
            return int(output.split("Triangles: ")[1].split()[0])

        self.assertAlmostEqual(triangles("2") / triangles("1"), 2, delta=0.1)


if __name__ == "__main__":
    unittest.main()
