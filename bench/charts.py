"""Tables in Markdown and charts in SVG."""

import math
from html import escape
from typing import Iterable

OURS = "#0072b2"
OTHERS = "#999999"


def table(head: list[str], rows: Iterable[list[str]]) -> str:
    """A table whose first column is names and whose others are figures."""
    lines = [head, ["---"] + ["---:"] * (len(head) - 1), *rows]
    return "".join("| " + " | ".join(line) + " |\n" for line in lines)


def _text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>\n'


def _document(width: int, height: int, body: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="sans-serif" font-size="12">\n'
        f'<rect width="100%" height="100%" fill="white"/>\n{body}</svg>\n'
    )


def bar_panels(panels: dict[str, dict[str, float]]) -> str:
    """Two panels a row, each with its bars from the longest down."""
    body = ""
    height = 21 * max(map(len, panels.values())) + 40
    for index, (title, bars) in enumerate(panels.items()):
        left, top = 130 + 420 * (index % 2), 25 + height * (index // 2)
        body += _text(left, top, title)
        for row, name in enumerate(sorted(bars, key=lambda name: -bars[name])):
            y, width = top + 10 + 21 * row, 240 * bars[name] / max(bars.values())
            colour = OURS if name.split(",")[0] == "pegrat" else OTHERS
            body += f'<rect x="{left}" y="{y}" width="{width:.0f}" height="16" fill="{colour}"/>\n'
            body += _text(left - 6, y + 12, name, "end")
            body += _text(left + width + 4, y + 12, f"{bars[name]:.0f}")
    return _document(840, height * math.ceil(len(panels) / 2) + 10, body)


def _log_panel(left: int, title: str, lines: list[list[tuple[float, float]]]) -> str:
    logs = [[(math.log10(x), math.log10(y)) for x, y in line] for line in lines]
    xs, ys = ([point[axis] for line in logs for point in line] for axis in (0, 1))
    x_low, x_high = math.floor(min(xs)), math.ceil(max(xs))
    y_low, y_high = math.floor(min(ys)), math.ceil(max(ys))

    def place(x: float, y: float) -> tuple[float, float]:
        across, up = (x - x_low) / (x_high - x_low), (y - y_low) / (y_high - y_low)
        return left + 300 * across, 340 - 300 * up

    def polyline(points: list[tuple[float, float]], style: str) -> str:
        placed = " ".join("{:.0f},{:.0f}".format(*place(x, y)) for x, y in points)
        return f'<polyline points="{placed}" fill="none" {style}/>\n'

    body = _text(left, 25, title) + _text(left + 150, 378, "n (dashed: slope 1)", "middle")
    for power in range(y_low, y_high + 1):
        body += polyline([(x_low, power), (x_high, power)], 'stroke="#ddd"')
        body += _text(left - 6, place(x_low, power)[1] + 4, f"1e{power}", "end")
    for power in range(x_low, x_high + 1):
        body += _text(place(power, y_low)[0], 358, f"1e{power}", "middle")
    body += "".join(polyline(line, f'stroke="{OURS}" opacity="0.5"') for line in logs)
    slope = [(x_low, y_high - (x_high - x_low)), (x_high, y_high)]
    return body + polyline([(x, y) for x, y in slope], 'stroke="black" stroke-dasharray="4"')


def log_panels(panels: dict[str, list[list[tuple[float, float]]]]) -> str:
    """Panels of lines on logarithmic axes, side by side."""
    parts = (_log_panel(60 + 390 * i, *panel) for i, panel in enumerate(panels.items()))
    return _document(390 * len(panels) + 10, 390, "".join(parts))
