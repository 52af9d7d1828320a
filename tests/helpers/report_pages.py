"""Reads the pages and figures of `rescaf report`."""

import re
from xml.etree.ElementTree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"
HOSTILE = "<script>alert('x')</script>\"&"


def rows_of(page: str) -> list[list[str]]:
    return [
        re.sub("<[^d>]*>", "", row).split("<td>")[1:] for row in re.findall("<tr>(<td>.*)", page)
    ]


def marks(figure: ElementTree, **style: str) -> int:
    paths = (path.attrib for path in figure.iter(SVG + "path"))
    return sum(path["d"].count("M") for path in paths if style.items() <= path.items())


def titles(figure: ElementTree) -> list[str | None]:
    return [title.text for title in figure.iter(SVG + "title")]


def bars(page: str, figure: str, paint: str) -> list[float]:
    """The heights of the bars of one colour, without that of the legend."""
    svg = page.split(f'aria-label="{figure}"')[1].split("</svg>")[0]
    path = re.findall(f'<path d="([^"]*)" fill="{paint}"', svg)[-1]
    return [float(low) - float(top) for low, top in re.findall(r" ([\d.]+)H[\d.]+V([\d.]+)", path)]
