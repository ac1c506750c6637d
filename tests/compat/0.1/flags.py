"""Uses every flag of the program, and every word that a flag takes: flags.py PROGRAM"""

import base64
import json
import math
import os
import platform
import struct
import subprocess
import sys
import tempfile
import unittest
import zlib
from pathlib import Path

PROGRAM = os.path.abspath(sys.argv.pop(1))
RED, BLUE = (255, 0, 0), (0, 0, 255)
SMALL = "square.gltf --size 8x8"
# The camera sees x and y from -2 to 2, so the square covers pixels 2 to 5.
FRONT = SMALL + " --camera front --shading unlit --background 0,0,1"


def square_gltf():
    """A red square, which the animation moves 2 to the right in a second. The scene "empty" has only the camera."""
    data = struct.pack("<20f", -1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0, 0, 1, 0, 0, 0, 2, 0, 0)
    layout = [("VEC3", 4, 0), ("SCALAR", 2, 48), ("VEC3", 2, 56)]
    uri = "data:application/octet-stream;base64," + base64.b64encode(data).decode()
    return {
        "asset": {"version": "2.0"},
        "buffers": [{"byteLength": 80, "uri": uri}],
        "bufferViews": [{"buffer": 0, "byteLength": 80}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "type": kind, "count": count, "byteOffset": offset}
            for kind, count, offset in layout
        ],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1], "metallicFactor": 0}}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 5, "material": 0}]}],
        "cameras": [{"name": "front", "type": "orthographic", "orthographic": dict(xmag=2, ymag=2, znear=1, zfar=9)}],
        "nodes": [{"mesh": 0}, {"camera": 0, "translation": [0, 0, 5]}],
        "scenes": [{"nodes": [0, 1]}, {"name": "empty", "nodes": [1]}],
        "animations": [{
            "name": "slide",
            "samplers": [{"input": 1, "output": 2}],
            "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}],
        }],
    }, data


def read_png(path):
    """Rows of pixels, each a tuple of channels. Alpha is left out where it is opaque."""
    data = Path(path).read_bytes()
    width, height, bits, kind = struct.unpack(">IIBB", data[16:26])
    stream, offset = b"", 8
    while offset < len(data):
        size, name = struct.unpack_from(">I4s", data, offset)
        stream += data[offset + 8 : offset + 8 + size] if name == b"IDAT" else b""
        offset += size + 12
    layout = f">{({0: 1, 2: 3, 6: 4})[kind]}{'B' if bits == 8 else 'H'}"
    step, lines = struct.calcsize(layout), zlib.decompress(stream)
    rows, above = [], bytes(step * (width + 1))
    for y in range(height):
        method, *line = lines[y * (step * width + 1) : (y + 1) * (step * width + 1)]
        row = bytearray(step)
        for i, byte in enumerate(line):
            a, b, c = row[i], above[i + step], above[i]
            paeth = min(a, b, c, key=lambda near: abs(a + b - c - near))
            row.append(byte + (0, a, b, (a + b) // 2, paeth)[method] & 255)
        rows.append([pixel[:3] if pixel[3:] == (255,) else pixel for pixel in struct.iter_unpack(layout, row[step:])])
        above = row
    return rows


class Flags(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "square.gltf").write_text(json.dumps(square_gltf()[0]))

    def start(self, line, **options):
        return subprocess.run([PROGRAM, *line.split()], cwd=self.folder, capture_output=True, text=True, **options)

    def run_ok(self, line):
        result = self.start(line)
        self.assertEqual(result.returncode, 0, f"{line}: {result.stderr}")
        return result.stdout

    def draw(self, line):
        self.run_ok(line + " -o picture.png")
        return read_png(self.folder / "picture.png")

    def red_columns(self, rows):
        return [x for x, pixel in enumerate(rows[len(rows) // 2]) if pixel == RED]

    def test_help_and_version(self):
        self.assertIn("--size", self.run_ok("-h"))
        self.assertIn("--size", self.run_ok("--help"))
        self.assertRegex(self.run_ok("--version"), r"\d+\.\d+\.\d+")

    def test_defaults(self):
        self.run_ok("--model square.gltf --shading unlit")
        self.assertEqual(struct.unpack(">II", (self.folder / "tilerast.png").read_bytes()[16:24]), (500, 500))

    def test_errors(self):
        result = self.start("absent.glb")
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("absent.glb", result.stderr)

    def test_scene_and_asset_root(self):
        self.assertEqual(self.red_columns(self.draw(FRONT + " --scene 0")), [2, 3, 4, 5])
        self.assertEqual(self.red_columns(self.draw(FRONT + " --scene empty")), [])
        gltf, data = square_gltf()
        gltf["buffers"][0]["uri"] = "../square.bin"
        (self.folder / "square.bin").write_bytes(data)
        (self.folder / "inner").mkdir()
        (self.folder / "inner/square.gltf").write_text(json.dumps(gltf))
        self.assertEqual(self.draw(f"inner/{FRONT} --asset-root ."), self.draw(FRONT))

    def test_outputs(self):
        whole = self.draw(FRONT + " --depth depth.pfm --ids ids.png")
        self.assertEqual(self.draw(FRONT + " --region 1,2,3,4"), [row[1:4] for row in whole[2:6]])
        depths = struct.unpack("<64f", (self.folder / "depth.pfm").read_bytes()[-256:])
        self.assertEqual((depths[0], round(depths[27], 3)), (math.inf, 5))
        self.assertEqual(read_png(self.folder / "ids.png")[3][1:3], [(0, 0, 0), (0, 0, 1)])
        self.run_ok(FRONT + " --output picture.jpg --depth depth.png")
        self.assertEqual((self.folder / "picture.jpg").read_bytes()[:2], b"\xff\xd8")
        self.assertEqual(read_png(self.folder / "depth.png")[0][0], (65535,))

    def test_camera(self):
        rows = self.draw(SMALL + " --shading unlit --eye 1,0,2 --target 1,0,0 --fov 90")
        self.assertEqual(self.red_columns(rows), [0, 1, 2, 3])

    def test_look(self):
        front = SMALL + " --camera 0"
        self.assertEqual(self.draw(front + " --shading unlit --background #0000ff")[0][0], BLUE)
        self.assertEqual(self.draw(front + " --shading unlit --background transparent")[0][0][3], 0)
        self.assertEqual(self.draw(front + " --shading normals")[3][3][2], 255)
        self.assertNotEqual(self.draw(front + " --shading wireframe")[3][3], RED)
        self.assertGreater(self.draw(front + " --shading lambert --light 0,0,99")[3][3][0], 250)
        self.assertEqual(self.draw(FRONT + " --samples 1 --filter nearest --lod 0.5"), self.draw(FRONT))
        self.assertEqual(self.draw(FRONT + " --samples 4 --filter trilinear"), self.draw(FRONT))
        green = b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n" + b"\0\x80\0\x80" * 2
        (self.folder / "sky.hdr").write_bytes(green)
        lit = front + " --shading pbr --environment sky.hdr"
        self.assertGreater(self.draw(lit)[0][0][1], self.draw(lit + " --exposure -2")[0][0][1])

    def test_motion(self):
        self.assertEqual(self.red_columns(self.draw(FRONT + " --animation slide --time 0.25")), [3, 4, 5, 6])
        self.run_ok(FRONT + " --animation 0 --frames 1:2 --fps 4 -o shot##.png")
        self.assertEqual(self.red_columns(read_png(self.folder / "shot02.png")), [4, 5, 6, 7])
        self.run_ok(SMALL + " --shading unlit --turntable 2 -o turn.png")
        self.assertEqual(sorted(path.name for path in self.folder.glob("turn*")), ["turn-0000.png", "turn-0001.png"])

    def test_speed(self):
        for flags in "-p -f 2 --threads 1", "--performance --stats":
            self.assertRegex(self.run_ok(f"{SMALL} {flags}").splitlines()[-1], r"^Seconds per frame: \d")
        supported = []
        for isa in "sse4", "avx2", "avx512", "neon":
            result = self.start(f"{FRONT} --isa {isa}")
            if result.returncode == 0:
                supported.append(isa)
            else:
                self.assertIn(isa, result.stderr)
        self.assertTrue(supported)
        self.assertEqual("neon" in supported, platform.machine() in ("aarch64", "arm64"))

    def test_demos(self):
        names = """triangle phong shadows mirror deferred parallax skybox skinning transparency sprites shadertoy
                   culling stereo accumulation fur meadow""".split()
        self.assertLessEqual(set(names), set(self.run_ok("--list-demos").splitlines()))
        self.assertEqual(len(self.draw("--demo fur --layers 1 --time 1 --size 8x6")), 6)

    def test_course(self):
        for flags in "-c --test 2", "-c --test 2 --up-to-test":
            self.assertTrue(self.run_ok(flags))

    def test_view(self):
        """Without a display it fails, but not as an unknown flag does."""
        env = {**os.environ, "DISPLAY": "", "SDL_VIDEODRIVER": "x11"}
        known, unknown = (self.start(f"{FRONT} {flag}", env=env) for flag in ("--view", "--zzzz"))
        self.assertNotEqual(known.returncode, 0)
        self.assertNotEqual(known.stderr, unknown.stderr.replace("--zzzz", "--view"))


unittest.main()
