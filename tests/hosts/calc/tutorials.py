"""Follow each tutorial in a real Calc window, and take the manual's pictures: python -m tests.hosts.calc.tutorials"""

import re
import shutil
import tempfile
import time
from pathlib import Path

from PIL import Image, ImageGrab

from fishxl.hosts import calc as host
from fishxl.hosts.calc.office import Office, find_office
from tests.hosts.calc.window import CalcWindow, screen, wait_for
from tests.support import ROOT

DOCS = ROOT / "docs"


class Reader:
    def __init__(self, window, display, folder):
        self.window, self.display, self.folder = window, display, folder

    def turn_to(self, page):
        self.page = " ".join(re.sub(r"(?m)^> ", "", (DOCS / f"{page}.md").read_text(encoding="utf-8")).split())
        shutil.copytree(DOCS / page, self.folder, dirs_exist_ok=True)

    def imports(self, template, *files):
        self.window.close_books()
        self.window.new()
        self.window.menu("i")
        if len(files) > 1:
            self.window.pick_all("Choose your data", self.folder)
        else:
            self.window.pick("Choose your data", self.folder / files[0])
        self.window.choose("Import data", template)
        self.book = self.window.opened(template.lower().replace(" ", "_"))

    def types(self, **values):
        for name, value in values.items():
            self.book.select(name)
            self.window.write(value)
            self.window.keys("Return")
            wait_for(lambda name=name, value=value: self.book.value(name) == value, name)

    def finds(self, *phrases):
        assert all(phrase in self.page for phrase in phrases), phrases

    def shoots(self, name, corner, box=None):
        self.book.show(corner)
        time.sleep(2)
        picture = ImageGrab.grab(xdisplay=self.display["DISPLAY"]).crop(box)
        picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
            DOCS / "pictures" / f"{name}.png", optimize=True
        )


def stock(reader):
    reader.turn_to("tutorial")
    reader.imports("Stock assessment", "fish.csv", "catch.csv")
    value = reader.book.value
    reader.shoots("stock-growth", "Growth!A1")
    assert value("verdict") == "cannot tell"
    reader.types(longevity=15, published_length_at_maturity=28)
    reader.finds(value("reading"))
    reader.shoots("stock-summary", "Summary!A1")
    reader.shoots("readme", "Summary!A1", box=(36, 145, 1126, 780))
    reader.types(minimum_length=35)
    reader.finds(f"rises by {value('rule_yield_change'):.0%}", f"from {value('spr'):.0%} to {value('rule_spr'):.0%}")
    reader.shoots("stock-rules", "Rules!A1")
    reader.types(species="Simulated bream", place="North bay")
    reader.shoots("stock-report", "Report!A1")


def lengths(reader):
    reader.turn_to("length-tutorial")
    reader.imports("Length assessment", "lengths.csv")
    value = reader.book.value
    reader.finds(f"Linf {value('asymptotic_length'):.1f} cm and K {value('growth_coefficient'):.2f}")
    reader.shoots("length-growth", "Growth!A1")
    reader.types(longevity=4, length_at_maturity=13, length_at_95_maturity=16)
    reader.finds(value("reading"), f"of {value('spr'):.0%}")
    reader.shoots("length-summary", "Summary!A1")
    reader.types(minimum_length=14)
    reader.finds(f"rises by {value('rule_yield_change'):.0%}", f"becomes {value('rule_spr'):.0%}")
    reader.shoots("length-rules", "Rules!A1")
    reader.types(species="Simulated sardine", place="North bay")
    reader.shoots("length-report", "Report!A1")


def pond(reader):
    reader.turn_to("pond-tutorial")
    reader.imports("Pond production", "log.csv")
    value = reader.book.value
    reader.finds(value("reading"), f"survival of {value('survival'):.1%}", f"of {value('feed_conversion'):.2f}")
    reader.shoots("pond-summary", "Summary!A1")
    reader.types(target_weight=220)
    reader.finds(f"you need {value('feed_needed'):.0f} kg")
    reader.shoots("pond-forecast", "Forecast!A1")


def trial(reader):
    reader.turn_to("trial-tutorial")
    reader.imports("Pond trial", "log.csv")
    reader.finds(reader.book.value("reading"))
    reader.shoots("trial-result", "Result!A1")
    reader.types(wanted_difference=3, next_treatments=2)
    reader.finds(f"You need {reader.book.value('ponds_needed'):.0f} cages")
    reader.imports("Pond trial", "factorial.csv")
    reader.finds(reader.book.value("reading"))
    reader.shoots("trial-factorial", "Result!A1")
    reader.imports("Pond trial", "protein.csv")
    reader.finds(f"gives {reader.book.value('optimum'):.1f}% protein")
    reader.shoots("trial-optimum", "Optimum!A1")


def columns(reader):
    reader.folder.mkdir()
    rows = "2025-03-01,1000,10,,7.1", "2025-03-29,950,25,,6.8", "2025-04-26,800,52,120,6.5", "2025-05-24,690,88,95,6.9"
    (reader.folder / "pond.csv").write_text("\n".join(["Date,Number,Mean weight (g),To market,Oxygen", *rows]))
    reader.imports("Pond production", "pond.csv")
    reader.shoots("columns", "Columns!A1")


def main():
    (DOCS / "pictures").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        office = Office(find_office().program, Path(scratch, "profile"))
        office.unopkg("add", str(host.build(Path(scratch))))
        with screen("1366x1000") as display, CalcWindow(office, display) as window:
            for follow in stock, lengths, pond, trial, columns:
                follow(Reader(window, display, Path(scratch, follow.__name__)))


if __name__ == "__main__":
    main()
