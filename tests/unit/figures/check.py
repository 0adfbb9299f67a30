"""Usage: check.py CHECK REPORT_FOLDER [WORD...]   Looks at a report's figures, for figures.bats."""

import html
import itertools
import re
import subprocess
import sys
from pathlib import Path


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def check_axes(folder: Path) -> None:
    """Each point and band lies strictly within its axes, in the scripts and on the page."""
    number = r"([-\d.e+]+)"
    panels = 0
    for script in folder.glob("figures/*.gp"):
        blocks = script.with_suffix(".dat").read_text().split("\n\n\n")
        pattern = rf"first = (\d+); last = (\d+).*?xrange \[{number}:{number}\].*?yrange \[{number}:{number}\]"
        for panel in re.findall(pattern, script.read_text(), re.S):
            first, last, left, right, low, high = map(float, panel)
            panels += 1
            for line in "\n".join(blocks[int(first) - 1 : int(last)]).splitlines():
                values = [float(word) for word in line.split("#")[0].split()]
                assert all(left < x < right for x in values[:1]), (script.name, line)
                assert all(low < y < high for y in values[1:]), (script.name, line)
    on_page = (folder / "report.html").read_text().split('<div class="panel"')[1:]
    assert panels == len(on_page) > 0
    for panel in on_page:
        frame = re.search(rf'class="axis" d="M{number} {number}V{number}H{number}"', panel)
        assert frame
        left, top, bottom, right = map(float, frame.groups())
        for path in re.findall(r'class="(?:line|band|mark)".*? d="([^"m]*)', panel.split("</div>")[0]):
            for x, y in re.findall(rf"[MLH]{number}[ V]{number}", path):
                assert left < float(x) < right and top < float(y) < bottom, path


def check_text(folder: Path, *names: str) -> None:
    """Each PDF has a journal's width and embedded fonts. Its words are of 8 pt, lie within it and
    do not cover each other. Each name is spelt out in one of them."""
    letters = []
    for figure in folder.glob("figures/*.pdf"):
        boxes = output_of("pdftotext", "-raw", "-bbox", figure, "-")
        width, height = map(float, re.findall(r'page width="(.*?)" height="(.*?)"', boxes)[0])
        assert round(width / 72, 1) in (3.3, 7.0), (figure.name, width)
        found = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', boxes)
        words = [([float(edge) for edge in word[:4]], html.unescape(word[4])) for word in found]
        for (left, top, right, bottom), word in words:
            assert 0 <= left and right <= width and 0 <= top and bottom <= height, (figure.name, word)
            assert max(right - left, bottom - top) > 8, (figure.name, word)
        for (a, one), (b, other) in itertools.combinations(words, 2):
            shared = min(min(a[2], b[2]) - max(a[0], b[0]), min(a[3], b[3]) - max(a[1], b[1]))
            assert shared < 1, (figure.name, one, other)
        for font in output_of("pdffonts", figure).splitlines()[2:]:
            assert font.split()[-5] == "yes" and "Type 3" not in font, (figure.name, font)
        letters += [word for _, word in words]
    for name in names:
        assert name.replace(" ", "") in "".join(letters), name


def check_grey(folder: Path, name: str, count: str) -> None:
    """Without their colours, a figure's series all look different, and as its key shows them."""
    drawn = (folder / "figures" / f"{name}.svg").read_text()
    marker = r"href='#(gpPt\d+)' transform='translate\([^)]*\) scale\(([^)]*)\)"
    plots = [set(re.findall(marker, plot.split("</g>\n\t</g>")[0])) for plot in drawn.split('<g id="gnuplot_plot_')[1:]]
    assert len(set(re.findall(marker, drawn))) == int(count)
    assert len(set(re.findall(r"stroke-dasharray='([^']*)'", drawn))) >= min(int(count), 7) - 1
    assert len({frozenset(plot) for plot in plots if len(plot) == 1}) == int(count)

    page = (folder / "report.html").read_text().split(f'id="figure-{name}"')[1].split("</figure>")[0]
    panel, key = page.split('<div class="key"')

    def look(series: str) -> tuple[str, ...]:
        shape = r'(?:matrix\((\S+)[^>]*)?style="[^"]*fill:([^"]*)" d="M[^m]*([^"]*)'
        return (re.findall(r'stroke-dasharray="([^"]*)"', series)[0], *re.findall(shape, series)[0])

    looks = [look(series) for series in panel.split("<g class")[1:]]
    assert len({each[1:] for each in looks}) == int(count)
    assert looks == [look(entry) for entry in key.split("<span class")[1:]]


CHECKS = {"axes": check_axes, "text": check_text, "grey": check_grey}
CHECKS[sys.argv[1]](Path(sys.argv[2]), *sys.argv[3:])
