"""Surveys and catches, however they are laid out."""

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishxl.datafiles import ReadOptions
from fishxl.hosts.headless import recalculate
from fishxl.templates.filling import fill


@pytest.mark.parametrize(
    "content",
    [
        "Edad;Talla (cm);Frecuencia / 1;11;2 / 2;11;1 / 2;13;1 / 3;15;1",
        "Length (cm),Age 1,Age 2,Age 3,Total / 11,2,1,,3 / 13,,1,,1 / 15,,,1,1 / Total,2,2,1,5",
        ",Age,, / Length (cm),1,2,3 / 10-12,2,1, / 12-14,0,1, / 14-16,,,1",
        "Length (mm),I,II,III / 110,2,1,- / 130,-,1,- / 150,-,-,1",
        "Age,10-12,12-14,14-16 / 1,2,, / 2,1,1, / 3,,,1",
        "Age 1,Age 2,Age 3 / 11,11,15 / 11,13,",
        "Fish No.,Age,TL (cm) / 1,1+,11 / 2,1+,11 / 3,2+,11 / 4,2+,13 / 5,3+,15",
        "No,Age,TL (cm) / 1003,I,11 / 1007,I,11 / 1012,II,11 / 1019,II,13 / 1044,III,15",
    ],
)
def test_aged_fish(read, content):
    assert sorted(zip(*read(content).columns("age", "length"), strict=True)) == [
        (1, 11),
        (1, 11),
        (2, 11),
        (2, 13),
        (3, 15),
    ]


@pytest.mark.parametrize(
    "content",
    [
        "Age,Catch / 4+,45 / 1,190 / 3,50",
        "Age,Catch / 1,190 / 2,0 / 3,50 / >3,45",
        "Age,1,2,3,4+ / Catch,190,0,50,45",
        "Year,1,2,3,4+ / 2019,100,0,30,25 / 2020,90,0,20,20",
        "Age,2019,2020,Total / 1,100,90,190 / 3,30,20,50 / 4 and older,25,20,45",
        "Site,Age,N / A,1,100 / A,2,0 / A,3,30 / A,4+,25 / B,1,90 / B,3,20 / B,4,15 / B,5+,5",
    ],
)
def test_catch_at_age_with_a_pooled_age(read, content):
    catch = read(content).frame.groupby("age", sort=False)["catch"].sum()
    assert catch.to_dict() == {1: 190, 2: 0, 3: 50, "4+": 45}


@pytest.mark.parametrize(
    "content",
    [
        "Size class (mm),n / 100-119,5 / 120-139,9 / 140-159,4 / ≥160,3",
        "Size class (mm),n / 100-119,5 / 120-139,9 / 140-159,4 / >159,3",
        "Clase de talla;Nº / <10;2 / 10,0 - 11,9;5 / 12,0 - 13,9;9 / 14,0 - 15,9;4 / 16 y más;3",
        "Lower limit,Upper limit,Frequency / 10,12,5 / 12,14,9 / 14,16,4 / 16,,3",
        "L1,L2,Catch / 10,12,5 / 12,14,9 / 14,16,4 / 16,+,3",
        "Length from,Catch / 10,5 / 12,9 / 14,4 / 16+,3",
        "Length,Males,Females,Total / 11,3,2,5 / 13,9,,9 / 15,1,3,4 / >16,2,1,3",
        "Length class;Catch / [10, 12);5 / [12, 14);9 / [14, 16);4 / 16+;3",
        "Length,10-12 cm,12-14 cm,14-16 cm,>16 cm / Catch,5,9,4,3",
    ],
)
def test_catch_at_length_with_an_open_class(read, content):
    assert read(content).columns("length", "catch") == [[11, 13, 15, ">16"], [5, 9, 4, 3]]


@pytest.mark.parametrize("content", ["37,9 / 25,3 / 34", "Length / 37.9 / 25.3 / 34", "2010,2011 / 37.9,34 / 25.3,"])
def test_single_lengths(read, content):
    assert read(content).columns("length") == [[37.9, 25.3, 34]]


def test_a_tally_of_measured_lengths_is_single_fish(read):
    rows = " / ".join(f"{10 + at * at / 10:.1f},{1 + at % 2}" for at in range(30))
    assert len(read(f"Length (cm),Count / {rows}").frames["fish"]) == 45


def test_a_pooled_age_counts_as_catch_but_not_as_growth(read):
    frames = read("Age,Length (cm) / 1,8 / 1,9 / 2,14 / 3+,25").frames
    assert frames["catch_at_age"].to_dict("list") == {"age": [1, 2, "3+"], "catch": [2, 1, 1]}
    assert list(frames["fish"]["age"].fillna(-1)) == [1, 1, 2, -1]


def test_mean_lengths_are_not_passed_off_as_many_fish(read):
    table = read("Age,Mean length (cm),n / 1,14.2,50 / 2,24.5,30 / 3,30.3,12")
    assert (len(table.frames["fish"]), list(table.frames["catch_at_age"]["catch"])) == (3, [50, 30, 12])


UNITS = {("cm", "g"): (1, 1), ("mm", "g"): (0.1, 1), ("cm", "kg"): (1, 1e3), ("mm", "kg"): (0.1, 1e3)}
UNITS |= {("in", "lb"): (2.54, 453.59237), ("in", "g"): (2.54, 1), ("mm", "lb"): (0.1, 453.59237)}


@given(st.sampled_from(list(UNITS)), st.floats(8, 150), st.floats(0.5, 2.5))
def test_units_are_right_or_the_right_ones_are_offered_in_a_doubt(read, units, largest, condition):
    lengths = [largest * share for share in (0.3, 0.5, 0.7, 1)]
    cm, g = UNITS[units]
    rows = "".join(f"{length / cm:.5f};{condition * length**3 / 100 / g:.8f}\n" for length in lengths)
    table = read("length;weight\n" + rows)
    found = table.frame["length"].iloc[-1], table.frame["weight"].iloc[-1]
    if found != pytest.approx((largest, condition * largest**3 / 100), rel=1e-3):
        assert units != ("cm", "g")
        assert f"--unit length={units[0]} --unit weight={units[1]}" in table.doubts


def test_lengths_alone_are_centimetres_with_a_doubt_unless_no_fish_is_so_long(read):
    assert read("age,length / 1,150 / 2,220").doubts.endswith("add --unit length=mm or --unit length=in")
    assert read("age,length / 1,550 / 2,920").columns("length") == [[55, 92]]


@pytest.mark.parametrize(
    ("heading", "names"),
    [
        ("Espèce", ("Bar", "Sole")),
        ("spname", ("1", "2")),
        ("Name", ("Cod", "Ling")),
        ("x", ("Salmo trutta", "Esox lucius")),
    ],
)
def test_species_stop_the_import(read, refusal, heading, names):
    content = f"{heading},age,length / " + " / ".join(f"{names[at % 2]},1,{10 + at}" for at in range(4))
    assert refusal(content).endswith(f"or --pool {heading}")
    assert read(content, "stock", ["--where", f"{heading}={names[1].upper()}"]).columns("length") == [[11, 13]]
    assert len(read(content, "stock", ["--pool", heading]).frame) == 4


def test_other_groups_are_pooled_with_their_options(read):
    content = "Date,Sex,Lake,Kind,age,length / 2024-05-01,F,A,x,1,10 / "
    content += "2025-05-01,M,B,y,1,11 / 2025-06-01,,B,y,2,20 / 2025-06-01,F,B,x,2,21"
    table = read(content)
    assert all(f"--where {option}" in " ".join(table.notes) for option in ("year=2024", "Sex=F", "Lake=A", "Kind=x"))
    assert table.columns("group") == [["F", "M", -1, "F"]]
    assert read(content, "stock", "--where year=2025 --where sex=f --where sex=m").columns("length") == [[11, 21]]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Length,North,South / 10,5,4 / 12,3,2 / 14,1,4", "Add --column catch=North --column catch=South or"),
        ("Age1,Age2,TL / 1,1,14 / 2,3,24", "Add --column age=Age1 or --column age=Age2"),
        ("Wiek,Dlugosc / 1,14.2 / 1,15.5 / 2,25.1 / 2,24.3", "Add --column age=Wiek --column length=Dlugosc"),
        ("Age,Catch / 1-3,5 / 4-6,2", "spans several ages"),
        ("Age,Length,Catch / 1,10,2.5 / 1,12,3", "whole numbers"),
    ],
)
def test_refusals(refusal, content, expected):
    assert expected in refusal(content)


def test_an_unknown_group_that_grows_apart_is_a_doubt(read):
    for ratio, doubted in (1.02, False), (1.4, True):
        rows = " / ".join(f"{age},{10 * age},p / {age},{10 * age * ratio:.1f},q" for age in range(1, 7))
        assert ("--where Ryba=p" in read(f"Years,Length (cm),Ryba / {rows}").doubts) == doubted


def test_a_count_with_a_strange_heading_is_a_doubt(read):
    rows = " / ".join(f"{age},{10 + 2 * (age + step)},{1 + step % 2}" for age in range(1, 5) for step in range(3))
    assert "--column catch=Liczba" in read(f"Age,Length (cm),Liczba / {rows}").doubts


@pytest.mark.parametrize(
    "content",
    [
        "Length (cm),2024-01-01,2024-02-01 / 11,1,3 / 13,2,",
        "Length class (cm),Jan-24,Feb-24 / 10-12,1,3 / 12-14,2,",
        "Year,Month,Length (cm),Frequency / 2024,1,11,1 / 2024,1,13,2 / 2024,2,11,3",
        "Date,Length (cm) / 1 Jan 2024,11 / ,13 / ,13 / 1 Feb 2024,11 / ,11 / ,11",
        "Length (cm),45292,45323 / 11,1,3 / 13,2,",
        "January 2024,February 2024 / 11,11 / 13,11 / 13,11",
        "Date,10-12,12-14,14-16 / 2024-01-01,1,2, / 2024-02-01,3,,",
    ],
)
def test_lengths_by_date(read, content):
    frame = read(content, "lengths").frame
    counts = frame.assign(catch=frame.get("catch", 1)).groupby(["date", "length"])["catch"].sum()
    january, february = pd.to_datetime(["2024-01-01", "2024-02-01"])
    assert counts[counts > 0].to_dict() == {(january, 11): 1, (january, 13): 2, (february, 11): 3}


@pytest.mark.parametrize("dates", [("2024-01-15", "2024-02-15"), ("Jan", "Feb"), ("2023", "2024"), ("Length",)])
def test_single_lengths_are_put_in_classes_and_the_width_is_said(tmp_path, dates):
    rows = "".join(",".join([f"{10 + at * 0.37:.1f}"] * len(dates)) + "\n" for at in range(60))
    (tmp_path / "a.csv").write_text(",".join(dates) + "\n" + rows)
    filled = fill("length_assessment", [tmp_path / "a.csv"], ReadOptions(unit=("length=cm",)))
    assert f"Counted the {60 * len(dates)} fish in classes of 1 cm." in map(str, filled.guess.remarks)
    assert "published Linf" in recalculate(filled.workbook).names["status"]


@pytest.mark.parametrize(("scale", "said"), [(1, "as cm, not mm"), (20, "as mm, since no fish is that long")])
def test_the_question_on_a_length_with_no_unit_names_the_unit_taken(read, scale, said):
    assert said in read("age,length / " + " / ".join(f"{age},{scale * 10 * age}" for age in range(1, 6))).doubts
