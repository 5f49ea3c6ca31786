"""Native charts that follow their cells."""

from typing import Any

from fishxl.templates.kit.looks import GREY, TEAL
from fishxl.templates.kit.sheets import ROW, Sheet
from fishxl.templates.kit.spans import Span

Series = dict[str, Any]
SMALL_TEXT = {"size": 9, "color": GREY, "bold": False}
GRID: dict[str, object] = {"major_gridlines": {"visible": True, "line": {"color": "#E8ECEE"}}}


def _series(name: str, x: Span, y: Span, **style: object) -> Series:
    # With no cache a host draws from the cells. XlsxWriter would cache 0 for each formula.
    ranges = {"categories": f"={x.address}", "values": f"={y.address}", "categories_data": [], "values_data": []}
    return {"name": name, **ranges, **style}


def _marker(shape: str, size: int, colour: str) -> dict[str, object]:
    return {"type": shape, "size": size, "fill": {"color": colour}, "border": {"color": colour}}


def line(name: str, x: Span, y: Span, colour: str = TEAL, *, dots: bool = False) -> Series:
    marker = _marker("circle", 5, colour) if dots else {"type": "none"}
    return _series(name, x, y, line={"color": colour, "width": 2}, marker=marker)


def points(name: str, x: Span, y: Span, colour: str, size: int = 6, shape: str = "circle") -> Series:
    return _series(name, x, y, line={"none": True}, marker=_marker(shape, size, colour))


def labelled(series: Series, position: str) -> Series:
    """With its name beside each point, in place of a legend."""
    return series | {"data_labels": {"series_name": True, "position": position, "font": {"size": 10, "bold": True}}}


def on_top(line: Series, *others: Series) -> list[Series]:
    """Calc draws the first series on top and Excel the last, so a line that must be seen is both."""
    return [line, *others, line]


def unseen(x: Span, y: Span) -> Series:
    """Points that only make the axes reach them."""
    return _series(" ", x, y, line={"none": True}, marker={"type": "none"})


def bars(name: str, labels: Span, y: Span, colour: str = TEAL) -> Series:
    return _series(name, labels, y, fill={"color": colour}, gap=70)


def draw(
    sheet: Sheet,
    cells: str,
    title: str,
    x: str,
    y: str,
    *series: Series,
    legend: bool = True,
    across: bool = False,
    **axes: dict[str, object],
) -> None:
    """Fill ``cells`` with a chart, whose bars may lie ``across``. ``x_axis`` and ``y_axis`` add options."""
    columns = "fill" in series[0]
    chart = sheet.book.workbook.add_chart(
        {"type": "bar" if across else "column"} if columns else {"type": "scatter", "subtype": "straight_with_markers"}
    )
    for one in series:
        chart.add_series(one)
    chart.set_title({"name": title, "name_font": {"size": 11, "color": TEAL}} if title else {"none": True})
    again = [place for place, one in enumerate(series) if one in series[:place] or one["name"] == " "]
    key = {"position": "bottom", "font": SMALL_TEXT, "delete_series": again}
    chart.set_legend(key if legend and len(series) > 1 else {"none": True})
    chart.set_chartarea({"border": {"color": "#DDE3E5"}})
    axis = {"name_font": SMALL_TEXT, "num_font": SMALL_TEXT, "line": {"color": GREY}, "label_position": "low"}
    axis["num_format"] = "General"
    chart.set_x_axis({**axis, "name": x or None, **axes.get("x_axis", {})})
    chart.set_y_axis({**axis, **GRID, "name": y or None, **axes.get("y_axis", {})})
    span = sheet.span(cells)
    width = sum(sheet.widths[span.left : span.left + span.width])
    chart.set_size({"width": width - 4, "height": ROW * span.height - 4})
    sheet.worksheet.insert_chart(span.top, span.left, chart, {"description": title, "object_position": 2})
