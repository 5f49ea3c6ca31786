"""Text files as people save them give the same table as a clean one."""

import os

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishxl.files import FileError
from tests.datafiles.reading import read_files

HEAD = "pond,date,number,mean_weight\n"
FIRST = "Étang,2025-05-15,8000,1.5\n"
SECOND = "Étang,2025-06-15,4500,2.25\n"
CLEAN = HEAD + FIRST + SECOND
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")

SAME = {
    "clean": CLEAN,
    **{code: CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    "one stray byte": (HEAD + FIRST).encode() + SECOND.encode("cp1252"),
    "separate accents": CLEAN.replace("É", "E\u0301", 1),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "spaces": CLEAN.replace(",", "   "),
    "padding": CLEAN.replace(",", " , "),
    "semicolons": SEMICOLONS,
    "thousands points": SEMICOLONS.replace("8000", "8.000"),
    "thousands commas": CLEAN.replace("8000", '"8,000"'),
    "sep line": "sep=:\n" + CLEAN.replace(",", ":"),
    "titles": 'Farm log; "2025", by date\n\nDetails,,Values,\n' + CLEAN,
    "empty rows and columns": "".join(f",{line},\n,,\n" for line in CLEAN.splitlines()),
    "separator after the data only": HEAD + (FIRST + SECOND).replace("\n", ",\n"),
    "header again": "Log\n" + HEAD + FIRST + "Log\n" + HEAD.upper() + SECOND,
    "totals": CLEAN + "Total,,12500,3.75\n",
    "subtotals": HEAD + FIRST + "Étang total,2025-05-15,8000,1.5\n" + SECOND,
    "comments": HEAD + FIRST + "# net torn, 2 lost\n" + SECOND + "Source: farm book 3\n",
    "pond written once": HEAD + FIRST + SECOND.replace("Étang", ""),
    "pond on its own line": HEAD + "Étang,,,\n" + (FIRST + SECOND).replace("Étang", ""),
    "pond in capitals": HEAD + FIRST + SECOND.upper(),
    "remark of two lines": HEAD[:-1] + ",remark\n" + FIRST[:-1] + ',"cold,\nwindy"\n' + SECOND,
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_gives_the_clean_table(read, content):
    assert read(content, "pond").frame.dropna(axis=1, how="all").to_dict("list") == {
        "pond": ["Étang", "Étang"],
        "date": [pd.Timestamp("2025-05-15"), pd.Timestamp("2025-06-15")],
        "number": [8000, 4500],
        "mean_weight": [1.5, 2.25],
    }


def test_incomplete_fish_are_kept_in_order(read):
    table = read('Survey\n\nlength,age,remark\n30,3,"two\nlines"\n\n12,,\nNA,1,\n')
    assert table.columns("age", "length") == [[3, -1, 1], [30, 12, -1]]


def test_notes_tell_all_that_was_changed_or_left_out(read):
    assert read(CLEAN.replace("weight", "weight (g)"), "pond").notes == []
    table = read("Log\nage,length_mm,lieu,\n1,120,Léa,x\n2,n/a,Léa\nMean,120\n".encode("cp1252"))
    assert table.context.columns == ['Read "age" as age (years) and "length_mm" as length (mm).']
    assert [note.text for note in table.context.notes] == [
        'It is not UTF-8, so it was read as Western European text, as in "Léa".',
        "Left out line 1, above the header.",
        "Left out line 5: a total or a mean.",
        'Read "n/a" under "length_mm" as no value (line 4).',
        'Ignored "lieu" and "column D".',
    ]


def test_a_line_of_sums_with_no_label_is_not_a_fish(read):
    table = read("age,length (cm)\n1,10\n2,20\n3,25\n4,30\n,85\n")
    assert list(table.frame["length"]) == [10, 20, 25, 30]
    assert table.notes == ["Left out line 6: a total or a mean."]


@pytest.mark.parametrize("name", ["=1+1", "007", "NA", "#1", "1,5", "Total Farm"])
def test_a_name_stays_text(read, name):
    assert list(read(CLEAN.replace("Étang", f'"{name}"'), "pond").frame["pond"]) == [name, name]


@pytest.mark.parametrize(("name", "code"), [("Пруд", "cp1251"), ("东塘", "gbk"), ("ニシキ", "cp932")])
def test_another_script_needs_its_encoding_only_where_it_matters(read, refusal, name, code):
    named = CLEAN.replace("Étang", name).encode(code)
    assert f'{code} if it says "{name}"' in refusal(named, "pond")
    assert read(named, "pond", f"--encoding {code}").frame["pond"].iloc[0] == name
    assert list(read(f"age,length,site\n1,12,{name}\n".encode(code)).frame["length"]) == [12]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", "is empty"),
        (HEAD, "line 1: There are no data"),
        ("1;12\n2;20\n", 'no header. Add --column "age=column A"'),
        ("age,length\n1,\n2,\n", 'no values under "length"'),
        ("age,catch\n1,50\n,20\n", 'line 3: There is no value under "age"'),
        ("age,length\n1,12\n2,20,5\n", 'line 3: "2,20,5" has 3 values'),
        ("age,length,remark\n1,12,\n2,15,\n2,20,5,\n", 'line 4: "2,20,5," has 4 values'),
        ("age length weight\n1 12 20\n20 80\n", 'line 3: "20 80" has 2 values'),
        ('age,length,remark\n1,12,"\n2,20,"\n3,25,\n', "line 2: A quotation mark"),
        ("age,length\n1,12\nLake B\n2,20\n", 'line 3: "Lake B" under "age" is not a number'),
        ("age,length\n1,12\n,#N/A\n", 'line 3: "#N/A" under "length" is a spreadsheet error'),
        (HEAD + ",2025-05-15,8000,1.5\n" + SECOND, 'line 2: There is no value under "pond"'),
        ("age,length,weight (кг),рыбак\n1,12,2,\n".encode("cp1251"), "--encoding cp1251"),
        ("<html><table><tr><td>age", "web page"),
        (bytes(range(256)), "not a text file or a workbook"),
    ],
)
def test_refusals(refusal, content, expected):
    assert expected in refusal(content, "pond" if str(content).startswith(HEAD) else "stock")


def test_a_wrong_encoding_option(refusal):
    assert "not known" in refusal(CLEAN, "pond", "--encoding western")
    assert "not in the encoding ascii" in refusal(CLEAN, "pond", "--encoding ascii")


def test_a_missing_file_or_a_folder(tmp_path):
    with pytest.raises(FileError, match="no such file"):
        read_files([tmp_path / "absent.csv"], "stock")
    with pytest.raises(FileError, match="is a folder"):
        read_files([tmp_path], "stock")


CELLS = [
    "",
    "0",
    "1",
    "2",
    "2.5",
    "30",
    "1,234",
    "-",
    "Total",
    "kg",
    "2025-05-15",
    "1/2/25",
    '"',
    "# x",
    "A",
    "1e999",
    "é",
]
CELLS += ["8+", ">45", "10-12", "Jan", "Day 3", "95%", "Number", "Weight", "2020"]
HEADINGS = """age, length, weight, pond, date, number, n, mean, sd, catch, day, week, month, year, stocked, deaths,
survival, harvested, harvest (kg), feed, biomass, sample size, total weight, species, treatment, W1, W2,
Age 1, Age 2, Age 3, 2020, 2021, Jan, Feb, initial weight, final weight, final number, from, to, Pond A,
Pond B, 1, 2, 3, x, crop, area, retained, escaped"""


@settings(max_examples=int(os.environ.get("FISHXL_FUZZ_RUNS", 150)))
@given(st.sampled_from(["pond", "ponds", "trial", "stock", "lengths"]), st.randoms(use_true_random=False))
def test_any_content_gives_a_table_or_one_line(read, subject, random):
    start = random.choice(
        [[], ["age"], ["length"]]
        if subject in ("stock", "lengths")
        else [[], ["day", "weight"], ["day", "pond", "treatment", "ABW"]]
    )
    headings = start + random.sample(HEADINGS.replace("\n", " ").split(", "), random.randint(1, 5))
    pools = [
        random.choice([CELLS, CELLS[:6], CELLS[:6], CELLS[1:6], CELLS[1:6], random.sample(CELLS, 2)]) for _ in headings
    ]
    rows = [[random.choice(pool) for pool in pools] for _ in range(random.randint(0, 6))]
    try:
        table = read("\n".join(map(";".join, [headings, *rows])), subject, random.choice(["", "", "--all-weighed"]))
    except FileError as error:
        assert str(error).isprintable()
    else:
        assert len(table.frame) and all(note.isprintable() for note in table.notes)
