"""The points that a chart keeps of its cells. Previews and Excel's Protected View draw from these."""

from collections.abc import Callable

from lxml import etree

from fishxl.hosts.headless.book.addresses import Place
from fishxl.hosts.headless.book.model import Error, Value, Workbook
from fishxl.hosts.headless.xlsx.package import Element
from fishxl.hosts.headless.xlsx.parts import Parts

_MOST_POINTS = 250_000


def refresh_charts(parts: Parts, book: Workbook, value: Callable[[Place], Value], changed: set[Place]) -> None:
    """Renew the points of each series that reads a cell that has ``changed``."""
    package = parts.package
    drawings = (part for sheet in book.sheets.values() for part in package.related(sheet.part, "drawing"))
    for chart in [part for drawing in drawings for part in package.related(drawing, "chart") if part in package]:
        with parts.editing(chart) as root:
            for reference in list(root.iter("{*}numRef", "{*}strRef")):
                area = book.area(reference.findtext("{*}f") or "")
                if area and area.size <= _MOST_POINTS and not changed.isdisjoint(area.places()):
                    _keep(reference, [value(place) for place in area.places()])


def _keep(reference: Element, values: list[Value]) -> None:
    tag, holder = etree.QName(reference), etree.QName(reference.getparent()).localname
    labels = holder == "cat" and any(isinstance(x, str) and not isinstance(x, Error) for x in values)
    kind = "str" if labels or tag.localname == "strRef" else "num"

    def add(parent: Element, name: str, text: str | None = None, **attributes: str) -> Element:
        child = etree.SubElement(parent, f"{{{tag.namespace}}}{name}", attributes)
        child.text = text
        return child

    form = reference.findtext("{*}numCache/{*}formatCode") or "General"
    reference.tag = f"{{{tag.namespace}}}{kind}Ref"
    for old in list(reference.iterchildren("{*}numCache", "{*}strCache")):
        reference.remove(old)
    cache = add(reference, f"{kind}Cache")
    reference.insert(1, cache)
    if kind == "num":
        add(cache, "formatCode", form)
    add(cache, "ptCount", val=str(len(values)))
    for index, x in enumerate(values):
        if isinstance(x, float):
            add(add(cache, "pt", idx=str(index)), "v", f"{x:.10g}")
        elif kind == "str" and isinstance(x, str) and not isinstance(x, Error):
            add(add(cache, "pt", idx=str(index)), "v", "".join(filter(str.isprintable, x)))
