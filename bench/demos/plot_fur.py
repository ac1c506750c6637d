#!/usr/bin/env python3
"""Plots the fur-layers group of a tilerast-bench JSON file as SVG, with the line that fits it best."""

import json
import math
import statistics
import sys

LEFT, RIGHT, TOP, BOTTOM = 64, 616, 40, 308


def read_points(path):
    """(layers, milliseconds) for each run."""
    with open(path, encoding="utf-8") as file:
        runs = json.load(file)["benchmarks"]
    return [(int(run["name"].split("/")[1]), run["tilerast_ms"]) for run in runs if run["name"].startswith("fur-layers/")]


def text(x, y, content, anchor="middle"):
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{content}</text>'


def line(x1, y1, x2, y2, color):
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="{color}"/>'


def plot(points):
    layers, times = zip(*points)
    slope, intercept = statistics.linear_regression(layers, times)
    fit = statistics.correlation(layers, times) ** 2
    step = 50 * math.ceil(max(times) / 250)

    def x(count):
        return LEFT + (RIGHT - LEFT) * count / max(layers)

    def y(milliseconds):
        return BOTTOM - (BOTTOM - TOP) * milliseconds / (5 * step)

    yield '<svg xmlns="http://www.w3.org/2000/svg" width="640" height="360" font-family="sans-serif" font-size="13">'
    yield '<rect width="640" height="360" fill="white"/>'
    yield text(320, 22, f"Milliseconds a frame of fur at 1920x1080: {slope:.1f} a layer, R&#178; = {fit:.4f}")
    for tick in range(0, 6 * step, step):
        yield line(LEFT, y(tick), RIGHT, y(tick), "#ddd") + text(LEFT - 8, y(tick) + 4, tick, "end")
    yield line(x(1), y(intercept + slope), RIGHT, y(intercept + slope * max(layers)), "#888")
    for count, milliseconds in points:
        yield f'<circle cx="{x(count):.1f}" cy="{y(milliseconds):.1f}" r="4" fill="#c55a11"/>'
        yield text(x(count), BOTTOM + 18, count)
    yield text((LEFT + RIGHT) / 2, BOTTOM + 40, "layers of 2 million triangles")
    yield "</svg>"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: plot_fur.py RESULTS.json")
    print("\n".join(plot(read_points(sys.argv[1]))))
