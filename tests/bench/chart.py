"""Draws a Chart as SVG: a group of horizontal bars for each label."""

import math
from html import escape

from harness import Chart

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 720, 130, 50, 62, 30
BAR, GAP = 10, 7
COLOURS = ["#1f6fb2", "#e8a33d", "#5a9e6f"]


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{escape(words)}</text>'


def bar(x: float, y: float, length: float, colour: str) -> str:
    return f'<rect x="{x}" y="{y}" width="{length:.1f}" height="{BAR - 1}" fill="{colour}"/>'


def axis(largest: float, scale: float, bottom: int) -> list[str]:
    step = 0.25 if largest <= 2.5 else math.ceil(largest / 10)
    shapes = []
    for value in (index * step for index in range(int(largest / step) + 1)):
        x, colour = LEFT + value * scale, "#444" if value == 1 else "#e2e2e2"
        shapes.append(f'<path d="M{x:.1f} {TOP - GAP}V{bottom}" stroke="{colour}"/>')
        shapes.append(text(x, bottom + 16, f"{value:g}", 'text-anchor="middle"'))
    return shapes


def draw(chart: Chart) -> str:
    group = BAR * len(chart.series) + GAP
    bottom = TOP + group * len(chart.labels)
    largest = max(1.0, *(max(values) for values in chart.series.values()))
    scale = (WIDTH - LEFT - RIGHT) / largest
    shapes = [text(LEFT, 22, f"{chart.title} (shorter is better)", 'font-size="15"')]
    shapes += axis(largest, scale, bottom)
    for row, label in enumerate(chart.labels):
        shapes.append(text(LEFT - 8, TOP + (row + 0.5) * group, label, 'text-anchor="end"'))
    for index, (name, values) in enumerate(chart.series.items()):
        x = LEFT + 160 * index
        shapes += [bar(x, 35, 2 * BAR, COLOURS[index]), text(x + 26, 44, name)]
        for row, value in enumerate(values):
            y = TOP + row * group + index * BAR
            shapes.append(bar(LEFT, y, value * scale, COLOURS[index]))
            shapes.append(text(LEFT + value * scale + 4, y + 8, f"{value:.2f}", 'font-size="9"'))
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + BOTTOM}"'
            ' font-family="sans-serif" font-size="12" fill="#222">',
            '<rect width="100%" height="100%" fill="white"/>',
            *shapes,
            "</svg>\n",
        ]
    )
