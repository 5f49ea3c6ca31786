"""Stage 2: the tables in a file, without what people put around them."""

from fishxl.datafiles.context import Context
from fishxl.datafiles.finding.header import COMPLETE, Header, find_header
from fishxl.datafiles.meaning.fields import TIMES, WEIGHINGS
from fishxl.datafiles.meaning.vocabulary import is_bystander, spelling
from fishxl.datafiles.opening import only_sheets
from fishxl.datafiles.remarks import Unreadable
from fishxl.datafiles.sheets import Sheet


def find_headers(sheets: list[Sheet], context: Context) -> list[Header]:
    """The header of a text file, or that of each sheet that holds such data as the template takes."""
    headers: list[Header] = []
    for sheet in sheets:
        if sheet.delimiter == " " and any(header.grade and header.is_even for header in headers):
            break  # spaces are the last resort
        if header := find_header(sheet, context):
            headers.append(header)
            if sheet.delimiter and header.grade == COMPLETE and header.is_even:
                break
    if not headers:
        raise Unreadable("file_empty")
    if sheets[0].delimiter:
        return [max(headers, key=lambda header: header.merit)]
    filled = [header for header in headers if header.has_rows] or headers
    best = max(filled, key=lambda header: header.merit)
    chosen = [h for h in filled if h is best or _is_like(h, best) or (context.farm and _adds_to(h, best))]
    if others := [header for header in filled if header not in chosen]:
        names = [header.sheet.name for header in others]
        remark = context.ask if any(header.grade for header in others) else context.note
        remark("file_sheets_not_read", *only_sheets([best.sheet.name] * (len(chosen) == 1) + names), sheets=names)
    return chosen


def _is_like(header: Header, best: Header) -> bool:
    """Sheets that lack a date, because each is named for one, are told by having the same headings."""
    return header.grade == best.grade and (
        header.grade > 0 or (header.headings == best.headings and any(best.headings))
    )


def _adds_to(header: Header, best: Header) -> bool:
    """Whether it has more about the same ponds or dates, as a sheet of feed has."""
    known = set(map(spelling, best.headings))
    keys = header.places("pond", "crop", *TIMES)
    shared = any(spelling(header.headings[at]) in known or best.places(*header.meanings[at].fields) for at in keys)
    more = (heading for at, heading in enumerate(header.headings) if heading and at not in keys)
    weighed = any(meaning.fields & set(WEIGHINGS) for meaning in header.meanings)
    return shared and not weighed and not all(spelling(heading) in known or is_bystander(heading) for heading in more)
