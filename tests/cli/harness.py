"""Runs the program in a folder of its own, on a small model, and reads what it writes."""

import base64
import json
import os
import struct
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path

PROGRAM = os.environ["TILERAST_PROGRAM"]
RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)

# The camera "front" sees x and y from -2 to 2, so that a unit is 8 pixels.
FRONT = ["squares.gltf", "--camera", "front", "--size", "32x32", "--background", "0,0,0"]


def squares_gltf():
    """Unit squares. Scene "pair" has a red one at x = -1 and a green one at x = 1; scene "single" has a blue one."""
    corners = [-0.5, -0.5, 0, 0.5, -0.5, 0, -0.5, 0.5, 0, 0.5, 0.5, 0]
    arrays = [("VEC3", corners), ("SCALAR", [0, 1]), ("VEC3", [-1, 0, 0, -1, 1, 0]), ("VEC3", [1, 0, 0, 1, -1, 0])]
    data = b""
    views, accessors = [], []
    for kind, numbers in arrays:
        count = len(numbers) // (3 if kind == "VEC3" else 1)
        accessors.append({"bufferView": len(views), "componentType": 5126, "type": kind, "count": count})
        views.append({"buffer": 0, "byteOffset": len(data), "byteLength": 4 * len(numbers)})
        data += struct.pack(f"<{len(numbers)}f", *numbers)

    def material(color):
        factor = [channel / 255 for channel in color] + [1]
        return {"pbrMetallicRoughness": {"baseColorFactor": factor}, "extensions": {"KHR_materials_unlit": {}}}

    def animation(name, node, output):
        channel = {"sampler": 0, "target": {"node": node, "path": "translation"}}
        return {"name": name, "samplers": [{"input": 1, "output": output}], "channels": [channel]}

    uri = "data:application/octet-stream;base64," + base64.b64encode(data).decode()
    return {
        "asset": {"version": "2.0"},
        "buffers": [{"byteLength": len(data), "uri": uri}],
        "bufferViews": views,
        "accessors": accessors,
        "materials": [material(color) for color in (RED, GREEN, BLUE)],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 5, "material": i}]} for i in range(3)],
        "cameras": [{"type": "orthographic", "orthographic": {"xmag": 2, "ymag": 2, "znear": 1, "zfar": 9}}],
        "nodes": [
            {"mesh": 0, "translation": [-1, 0, 0]},
            {"mesh": 1, "translation": [1, 0, 0]},
            {"name": "front", "camera": 0, "translation": [0, 0, 5]},
            {"mesh": 2},
        ],
        "scenes": [{"name": "pair", "nodes": [0, 1, 2]}, {"name": "single", "nodes": [3]}],
        "animations": [animation("rise", 0, 2), animation("sink", 1, 3)],
    }


def read_png(path):
    """Rows of pixels, each a tuple of channels."""
    data = Path(path).read_bytes()
    width, height, depth, color = struct.unpack(">IIBB", data[16:26])
    stream, offset = b"", 8
    while offset < len(data):
        size, kind = struct.unpack_from(">I4s", data, offset)
        end = offset + 8 + size
        assert struct.unpack_from(">I", data, end)[0] == zlib.crc32(data[offset + 4 : end])
        stream += data[offset + 8 : end] if kind == b"IDAT" else b""
        offset = end + 4
    layout = f">{({0: 1, 2: 3, 6: 4})[color]}{'B' if depth == 8 else 'H'}"
    step = struct.calcsize(layout)
    filtered = zlib.decompress(stream)
    rows, above = [], bytes(step * (width + 1))
    for y in range(height):
        line = filtered[y * (step * width + 1) : (y + 1) * (step * width + 1)]
        assert line[0] == 4, "only the Paeth filter is read"
        row = bytearray(step)
        for i, byte in enumerate(line[1:]):
            guess = row[i] + above[i + step] - above[i]
            row.append(byte + min(row[i], above[i + step], above[i], key=lambda near: abs(guess - near)) & 255)
        rows.append(list(struct.iter_unpack(layout, row[step:])))
        above = row
    return rows


def box_of(rows, color):
    """Left, top, width and height of the pixels of a colour, or None."""
    places = [(x, y) for y, row in enumerate(rows) for x, pixel in enumerate(row) if pixel == color]
    if not places:
        return None
    xs, ys = zip(*places)
    return min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.write_model("squares.gltf", squares_gltf())

    def write_model(self, name, gltf):
        (self.folder / name).write_text(json.dumps(gltf))

    def files(self):
        return sorted(path.name for path in self.folder.iterdir() if path.suffix != ".gltf")

    def start(self, *arguments, **options):
        return subprocess.run([PROGRAM, *arguments], cwd=self.folder, capture_output=True, text=True, **options)

    def run_ok(self, *arguments):
        result = self.start(*arguments)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result

    def draw(self, *arguments):
        self.run_ok(*arguments, "-o", "picture.png")
        return read_png(self.folder / "picture.png")
