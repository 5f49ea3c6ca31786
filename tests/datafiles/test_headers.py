"""Which fields a header names, and in what units."""

import pytest

from fishxl.datafiles.meaning import vocabulary
from fishxl.datafiles.meaning.fields import fields

DAY = "2025-05-15"


@pytest.mark.parametrize(
    ("subject", "header", "names"),
    [
        ("pond", "Sampling Date,No. of fish,Body wt", "date number weight"),
        ("pond", "Fecha,Número,Peso", "date number weight"),
        ("pond", "date,Fish no.,Number alive,weight", "date - number weight"),
        ("pond", "date,number,weight,Feed cost,Weight gain", "date number weight - -"),
        ("pond", "DATE,N,AvgWeight", "date number mean_weight"),
        ("pond", "date,n,count,mean,SD", "date fish_weighed number mean_weight sd_weight"),
        ("pond", "date,number,weight,SE", "date number weight se_weight"),
        ("pond", "date,Pond no.,No. in pond,Weight (mean),No. harvested", "date pond number mean_weight harvested"),
        ("pond", "Datum,Stückzahl,Durchschnittsgewicht (g),Futtermenge", "date number mean_weight feed"),
        ("pond", "Tanggal,Kolam,Jumlah ikan,Berat rata-rata,Pakan (kg)", "date pond number mean_weight feed"),
        ("pond", "日期,数量,平均体重(克)", "date number mean_weight"),
        ("pond", "Дата,Количество,Средняя масса (г)", "date number mean_weight"),
        ("pond", "date,tank,feed_provided_kg,feed_consumed_g,fish_no,w_bar", "date pond feed - number mean_weight"),
        ("stock", "Âge,Total length,WT", "age length weight"),
        ("stock", "age,TL,length", "age - length"),
        ("stock", "otoage,sl,fl,tl,wght,Gonad weight (g)", "age - - length weight -"),
        ("stock", "Alter,Gesamtlänge,Gewicht", "age length weight"),
        ("stock", "Age class,Frequency", "age catch"),
        ("stock", "Mid-length,Number", "length catch"),
        ("stock", "Length class,Cover,Cod end", "length escaped retained"),
    ],
)
def test_other_names(read, subject, header, names):
    row = [DAY if name == "date" else str(at) for at, name in enumerate(names.split(), 1)]
    found = read(f"{header} / {','.join(row)}", subject).context.guess.columns
    expected = dict(zip(names.split(), header.split(","), strict=True))
    assert {column.field: column.heading for column in found if column.field} == {
        k: v for k, v in expected.items() if k != "-"
    }


def test_each_spelling_has_one_idea_and_each_name_is_made_of_ideas():
    words = vocabulary._FILE["words"]
    clashes = [
        w for idea, text in words.items() for w in text.split() if vocabulary.ideas(vocabulary.words(w)) != [idea]
    ]
    assert clashes == []
    for farm in True, False:
        names = vocabulary._names(farm)
        assert set().union(*names) <= set(words)
        assert {reading.field for readings in names.values() for reading in readings} <= set(fields(farm))


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("Age [months];length_mm;Weight (kg)", [0.5, 12.3, 2000]),
        ("Age in years;Length (TL, mm);wet weight, g", [6, 12.3, 2]),
        ("age_yr;Length (in);WeightLb", [6, 312.42, 907.18474]),
        ('age;Length (");Weight.mg.', [6, 312.42, 0.002]),
        ("age;TLmm;wtkg", [6, 12.3, 2000]),
        ("age;length;weight\nmonths;(mm);-", [0.5, 12.3, 2]),
        ("Weights in kg\nage;length;weight (kg)", [6, 123, 2000]),
    ],
)
def test_units_are_converted(read, header, expected):
    assert list(read(f"{header}\n6;123;2\n").frame.iloc[0, :3]) == expected


def test_pond_units_and_those_that_follow_the_mean_weight(read):
    header = "date,Number ('000),Mean weight (kg),var_mean_weight,harvest_weight,Area (m²),Feed (t),var_number"
    row = read(f"{header}\n{DAY},8,0.5,0.0004,0.6,2500,1.5,0.25\n", "pond").frame.iloc[0]
    assert row.drop("date").dropna().to_dict() == {
        "number": 8000,
        "var_number": 250_000,
        "mean_weight": 500,
        "var_mean_weight": 400,
        "harvest_weight": 600,
        "area": 0.25,
        "feed": 1500,
    }


def test_the_unit_of_weight_covers_every_weight_that_states_none(read):
    text = "day,number,mean weight,se,harvested,harvest weight (g) / 0,9,0.5,0.01,2,600"
    assert read(text, "pond", "--unit weight=kg").columns("mean_weight", "var_mean_weight", "harvest_weight") == [
        [500],
        [100],
        [600],
    ]


def test_a_unit_that_is_given_overrules_the_heading_and_says_so(read):
    table = read("age,length (cm) / 1,120", "stock", "--unit length=mm")
    assert table.columns("length") == [[12]] and "marked as cm" in table.doubts


def test_units_in_the_cells(read):
    assert read("day,number,ABW / 0,9,250 g / 90,8,1.2kg", "pond").columns("mean_weight") == [[250, 1200]]


def test_words_under_a_similar_heading_are_another_column(read):
    assert read(f"date,number,ABW (g),Feed maker\n{DAY},10,2,Acme\n", "pond").notes == ['Ignored "Feed maker".']


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("date,number,Weight (stone),x", '"stone" is not a known unit'),
        ("date,number,weight,feed_bags", "or --column feed="),
        ("date,Number (per trip),weight,x", '"trip" is not a known unit'),
        ("date,number,weight,area\n,,g,bigha", '"bigha" is not a known unit'),
        ("date,number,weight (g),x\n,,kg,", "Add --unit weight=g or --unit weight=kg"),
        ("All weights in kg\ndate,number,weight,x", 'line 1: "All weights in kg" names a unit'),
        (",,kg,\ndate,number,weight,x", 'line 1: "kg" names a unit'),
        ("date,number,weight (g),weight (kg)", 'Add --column "weight=weight (g)" or --column "weight=weight (kg)"'),
        ("date,number,mean_weight,variance", "Add --column var_mean_weight=variance or --column var_weight=variance"),
    ],
)
def test_refusals(refusal, header, expected):
    assert expected in refusal(f"{header}\n{DAY},10,2,3\n", "pond")
