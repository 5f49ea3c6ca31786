"""Farm logs, however they are laid out, as samples."""

import numpy as np
import pytest

from fishxl.datafiles import Refusal
from tests.datafiles.reading import read_files
from tests.support import DATA

# Alagaraja (1986), Table 1.
NUMBERS = [8000, 4500, 3500, 3000, 2500, 2000, 1900]
MEANS = [1.5, 2, 2.5, 3.5, 4.5, 6.5, 6.9]


def test_the_papers_log_and_summary_are_the_same_samples():
    log, summary = (read_files([DATA / name], "pond") for name in ("pond_log.csv", "pond_summary.csv"))
    for table in log, summary:
        assert table.columns("number", "mean_weight") == [NUMBERS, pytest.approx(MEANS)] and not table.doubts
    assert log.columns("date", "fish_weighed") == [*summary.columns("date"), [20] * 7]
    assert (len(log.frames["fish"]), len(summary.frames["fish"])) == (140, 0)


# 1000, 950 and 920 fish of 10, 25 and 42 g. True where the reading is a guess.
ONE_POND = {
    "Fecha;Sembrados;Muertos;Peso medio / 01/03/2025;1.000;0;10,0 / 29/03/2025;;50;25 / 26/04/2025;;30;42": False,
    "DOC,Stocking,SR,ABW / 0,1000,100%,10 / 28,1000,95%,25 / 56,1000,92%,42": False,
    "Day,Stocked,Survival,ABW / 0,1000,1,10 / 28,,0.95,25 / 56,,0.92,42": False,
    "Day,Stocked,Survival,ABW / 0,1000,1000,10 / 28,,950,25 / 56,,920,42": False,
    "Day,Initial number,Cumulative mortality,ABW / 0,1000,0,10 / 28,,50,25 / 56,,80,42": False,
    "Day,Stocked,Mortality (%),ABW / 0,1000,0,10 / 28,,5,25 / 56,,8,42": True,
    "Day,Stocked,Dead,ABW / 0,1000,50,10 / 28,,30,25 / 56,,,42": True,
    "Day,Stocked,Dead,ABW / 0,1000,5,10 / 10,,15, / 28,,30,25 / 40,,30, / 56,,0,42": False,
    "Day,Stocked,Number,ABW / 0,1020,1000,10 / 28,,950,25 / 56,,920,42": True,
    "Day,Density (per m2),Area (m2),Dead,ABW / 0,2,500,,10 / 28,,,50,25 / 56,,,30,42": False,
    "Fish stocked: 1000 / Day,Deaths,ABW / 0,0,10 / 28,50,25 / 56,30,42": False,
    "Day,Biomass (kg),ABW / 0,10,10 / 28,23.75,25 / 56,38.64,42": False,
    "Day,Number,Biomass / 0,1000,10 / 28,950,23.75 / 56,920,38.64": True,
    "Day,Stock,Fish sampled,Total weight / 0,1000,40,400 / 28,950,40,1000 / 56,920,50,2100": True,
    "Day,Stocked,Stocking wt,Number,ABW,Harvest,Harvest wt / 0,1000,10,,,, / 28,,,950,25,, / 56,,,,,920,42": True,
    "Day,Number,ABW,Harvested,Harvest weight (kg) / 0,1000,10,, / 28,950,25,, / 56,920,,920,38.64": True,
    "Sampling,No. of fish,Avg. wt (g) / Stocking,1000,10 / Week 4,950,25 / Week 8,920,42": False,
    "Month,Fish in pond,Mean weight / Nov,1000,10 / Dec,950,25 / Jan,920,42": True,
    "Month,Fish in pond,Mean weight / 11,1000,10 / 12,950,25 / 1,920,42": True,
    "Date,Number,ABW / Dec-24,1000,10 / Jan-25,950,25 / Feb-25,920,42": True,
    "Yr,Mon,Dy,Number,ABW / 25,Apr,26,920,42 / 25,Mar,1,1000,10 / 25,Mar,29,950,25": False,
    "Jahr;Monat;Tag;Anzahl;Stückgewicht / 2025;3;1;1000;10 / 2025;3;29;950;25 / 2025;4;26;920;42": False,
    "Day,Fish on hand,Fish in sample,Sample (g) / 0,1000,40,400 / 28,950,40,1000 / 56,920,50,2100": False,
    "Day,Opening stock,Deaths,Closing stock,ABW / 0,1000,0,1000,10 / 28,1000,50,950,25 / 56,950,30,920,42": True,
    "Day,Stocked,ABW / 0,1000,10 / 28,950,25 / 56,920,42": True,
    "Date,Number,ABW / 1/3,1000,10 / 29/3,950,25 / 26/4,920,42": False,
    "Day,Number,Weight ± SE (g) / 0,1000,10 ± 1 / 28,950,25±2 / 56,920,42 +/- 2": False,
    "Day,Event,Number,ABW / 0,Stocking,1000,10 / 9,Dead,50, / 28,Sample,30,25 / 40,Dead,30, / 56,Harvest,920,42": False,
    "Day,0,28,56 / Temp,20,21,22 / DO,5,5,5 / pH,7,7,7 / Fish,1000,950,920 / Mean weight (g),10,25,42": False,
    "Time,Number,ABW / 0,1000,10 / 4,950,25 / 8,920,42": True,
    "Farm: North bank / , Day 0, Day 28, Day 56 / Number, 1000, 950, 920 / Mean weight (g), 10, 25, 42": False,
    "Day,0,28,56 / Number,1000,950,920 / Mean weight (g),10,25,42": False,
    "Item,Day 0,Day 28,Day 56 / No. of fish,1000,950,920 / Fish 1,9,24,40 / Fish 2,11,26,44": False,
    "Item,Day 0,Day 28,Day 56 / Number,1000,950,920 / Weights,9,24,40 / ,10,25,42 / ,11,26,44": False,
    "Day,Number,Weights (g),,, / 0,1000,8,9,11,12 / 28,950,24,25,26, / 56,920,40,44,,": False,
    "Day,Number,Fish 1 (kg),Fish 2 (kg),Average / 0,1000,.009,.011,0 / 28,950,.02,.03,0 / 56,920,.04,.044,0": False,
    "Day,Number,Weight / 0,1000,10 / 28,950,25 / 56,920,42": True,
    "Day,N,ABW / 0,1000,10 / 28,950,25 / 56,920,42": True,
    "Day,Stocked,ABW / 0,1000 fish,10 / 28,950 fish,25 / 56,920 fish,42": True,
    "No.,Day,Fish in pond,ABW / 1,0,1000,10 / 2,28,950,25 / 3,56,920,42": False,
}


@pytest.mark.parametrize("content", ONE_POND)
def test_one_pond(read, content):
    table = read(content, "pond")
    assert table.columns("number", "mean_weight") == [pytest.approx([1000, 950, 920]), pytest.approx([10, 25, 42])]
    assert not (table.frame["stocked"] > 0).any()
    assert bool(table.doubts) == ONE_POND[content]


# Two ponds, which go from 20 and 30 fish of 10 g to 19 of 30 g and 28 of 25 g in 56 days.
TWO_PONDS = [
    ",Pond 1,,Pond 2, / Day,Number,ABW,Number,ABW / 0,20,10,30,10 / 56,19,30,28,25",
    "Day,Tank A number,Tank A ABW,Tank B number,Tank B ABW / 0,20,10,30,10 / 56,19,30,28,25",
    "Pond,Measure,Week 0,Week 8 / A,Number,20,19 / ,Mean weight (g),10,30 / B,Number,30,28 / ,Mean weight (g),10,25",
    "Pond North / Day,Number,ABW / 0,20,10 / 56,19,30 / Pond South / Day,Number,ABW / 0,30,10 / 56,28,25",
    "Day,Pond,Number,ABW / 0,A,20,10 / ,B,30,10 / 56,A,19,30 / ,B,28,25",
    "Day,Treatment,Tank,Number,ABW / 0,A,1,20,10 / 0,B,1,30,10 / 56,A,1,19,30 / 56,B,1,28,25",
    "Pond,Cycle,DOC,Number,ABW / A,1,0,20,10 / A,1,56,19,30 / A,2,0,30,10 / A,2,56,28,25",
    "Tank,Initial number,Final number,Initial wt (g),Final wt (kg),Days / 1,20,19,10,.03,56 / 2,30,28,10,.025,56",
    "Tank,N in,N out,Weight in (g),Weight out (g),Days / 1,20,19,10,30,56 / 2,30,28,10,25,56",
    "Tank,N0,N1,W0,W1,weeks / 1,20,19,10,30,8 / 2,30,28,10,25,8",
    "Tank,Stocked,Mortality,IBW,FBW,Duration (days) / 1,20,1,10,30,56 / 2,30,2,10,25,56",
    "Tank,Stocked,Survivors,Initial biomass (g),Final biomass (g),Days / 1,20,19,200,570,56 / 2,30,28,300,700,56",
    ",Initial,,Final,, / Tank,Number,Weight (g),Number,Weight (g),Days / 1,20,10,19,30,56 / 2,30,10,28,25,56",
    ",Pond A,Pond B / Stocked,20,30 / Harvested,19,28 / Initial weight,10,10 / Final weight,30,25 / Days,56,56",
    "Day_0_total,Day_56_total,Day_0_live,Day_56_live / 200,570,20,19 / 300,700,30,28",
    "Pond,Stocking date,No. stocked,Stocking weight (g),Harvest date,No. harvested,Harvest (kg) / "
    "A,2025-03-01,20,10,2025-04-26,19,0.57 / B,2025-03-01,30,10,2025-04-26,28,0.7",
    "Tank,n_20250301,wt_20250301,n_20250426,wt_20250426 / 1,20,10,19,30 / 2,30,10,28,25",
]


@pytest.mark.parametrize("content", TWO_PONDS)
def test_two_ponds(read, content):
    table = read(content, "ponds")
    assert table.columns("number", "mean_weight") == [[20, 19, 30, 28], pytest.approx([10, 30, 10, 25])]
    assert [getattr(days, "days", days) for days in table.frame.groupby("pond")["date"].diff().dropna()] == [56, 56]


def test_a_file_for_each_pond(tmp_path):
    for name, weight in ("north", 20), ("south", 30):
        (tmp_path / f"{name}.csv").write_text(f"day,number,ABW\n0,9,10\n30,8,{weight}\n")
    table = read_files(sorted(tmp_path.iterdir()), "ponds")
    assert table.columns("pond", "mean_weight") == [["north", "north", "south", "south"], [10, 20, 10, 30]]


def test_unsorted_rows_and_values_written_once(read):
    table = read(
        "pond,date,number,weight,feed,area / West,2025-06-01,90,5,12, / ,,,6,12, / East,2025-05-01,,2,, / ,,70,,, / "
        "West,2025-05-01 08:00,100,3,,0.5 / West,2025-05-01 09:00,100,4,,",
        "ponds",
    )
    assert table.columns("pond", "number", "mean_weight", "feed", "area") == [
        ["West", "West", "East"],
        [100, 90, 70],
        [3.5, 5.5, 2],
        [-1, 12, -1],
        [0.5, 0.5, -1],
    ]
    assert list(table.frames["fish"]["weight"]) == [3, 4, 5, 6]


def test_variance_of_the_mean_from_whichever_spread_is_given(read):
    table = read("day,number,ABW,var_mean_weight,se,sd,n / 0,9,2,0.1,7,7,4 / 9,8,3,,0.5,7,4 / 20,7,4,,,3,4", "pond")
    assert table.columns("var_mean_weight") == [[0.1, 0.25, 2.25]]


def test_a_sample_with_no_variance_takes_the_others_relative_spread(read):
    table = read("day,number,weight / 0,9,5 / 30,8,9 / 30,8,11", "pond")
    assert table.columns("var_mean_weight") == [pytest.approx([2 / 10**2 * 5**2, 1])]


def test_several_hauls_give_a_ratio_estimate(read):
    table = read("day,number,No. weighed,Bulk weight (g) / 0,900,10,120 / 0,900,30,280", "pond")
    assert table.columns("mean_weight", "var_mean_weight") == [[10], [pytest.approx(2 * (20**2 + 20**2) / 40**2)]]


def test_a_later_stocking_and_a_top_up_are_kept(read):
    assert read("day,stocked,number,ABW / 0,1000,1000,10 / 28,200,950,25 / 56,,1100,42", "pond").columns("stocked") == [
        [-1, 200, -1]
    ]
    assert read("day,stocked,number,ABW / 0,1000,1000,10 / 28,,1950,25", "pond").columns("stocked") == [[1000, -1]]


def test_a_first_sample_after_the_stocking_has_its_own_survival(read):
    assert read("DOC,Stocked,SR (%),ABW / 30,2000,95,3 / 60,,88,9", "pond").columns("number") == [[1900, 1760]]


def test_a_harvest_between_weighings(read):
    table = read("day,stocked,dead,harvest (kg),ABW / 0,1000,,,10 / 10,,50,4, / 20,,30,,40", "pond")
    assert table.columns("number", "mean_weight", "harvested") == [
        [1000, 950, 720],
        pytest.approx([10, 20, 40]),
        [-1, 200, -1],
    ]
    assert "not weighed" in table.doubts


def test_counts_at_the_ends_alone(read):
    table = read("day,stocked,harvested,ABW / 0,1000,,10 / 10,,,25 / 40,,800,42", "pond")
    assert table.columns("number") == [[1000, 950, 800]] and "spread evenly" in table.doubts


@pytest.mark.parametrize(
    ("content", "feed"),
    [
        ("day,number,feed,ABW / 0,9,1,10 / 1,9,1, / 1,9,3, / 2,9,3,11 / 3,9,4, / 4,9,5,12 / 5,9,6,", [-1, 5, 7]),
        ("day,number,daily feed (kg),ABW / 0,9,1,10 / 10,9,2,11 / 30,9,4,12", [-1, 10, 40]),
        ("day,number,cumulative feed (kg),ABW / 0,9,0,10 / 10,9,2,11 / 30,9,7,12", [0, 2, 5]),
    ],
)
def test_feed_since_the_last_weighing(read, content, feed):
    assert read(content, "pond").columns("feed") == [feed]


def test_all_weighed_counts_the_living(read):
    rows = "1,A,0,1,5 / 1,A,0,2,7 / 1,A,9,1,8 / 1,A,9,2,NA / 2,B,0,1,6 / 2,B,9,1,NA / 2,B,20,1,NA"
    content = f"tank,diet,day,fish id,weight / {rows}"
    assert read(content, "trial", "--all-weighed").columns("number", "mean_weight") == [[2, 1, 1, 0], [6, 8, 6, -1]]
    assert any(note.endswith("add --all-weighed") for note in read(content, "trial").notes)


def test_a_day_of_feeding_alone_is_no_census(read, refusal):
    table = read("day,weight,feed / 0,5, / 0,6, / 5,,1 / 9,8, / 12,,1", "pond", "--all-weighed")
    assert table.columns("number") == [[2, 1]]
    assert "how many fish were weighed" in refusal("day,ABW / 0,5 / 9,8", "pond", "--all-weighed")


def test_fish_weighed_over_two_days_are_one_sample(read):
    rows = "2025-03-01,5 / 2025-03-01,6 / 2025-03-02,7 / 2025-04-01,8 / 2025-04-01,9"
    assert read(f"date,weight / {rows}", "pond", "--all-weighed").columns("number") == [[3, 2]]


@pytest.mark.parametrize("heading", ["Fish no", "Number"])
def test_a_fishs_own_number_is_no_count(read, heading):
    table = read(f"day,{heading},weight / 0,1,9 / 0,2,11 / 0,3,10 / 28,1,24 / 28,2,26", "pond")
    assert table.columns("number", "mean_weight") == [[-1, -1], [10, 25]]


def test_a_weight_after_the_fish_died_is_left_out(read):
    content = "tag,wt_2025-01-15,wt_2025-02-15,mort date / a,5,8, / b,7,2,2025-02-01 / c,6,10,"
    assert read(content, "pond", "--all-weighed").columns("number", "mean_weight") == [[3, 2], [6, 9]]


SPECIES = "Day,Species,Number,ABW,Feed / 0,Catla,100,10,0 / 0,Rohu,50,40,0 / 30,Catla,90,20,7 / 30,Rohu,30,60,7"


def test_species_stay_apart_and_share_their_feed(read):
    across = "Day,Catla number,Catla ABW,Rohu number,Rohu ABW,Feed / 0,100,10,50,40,0 / 30,90,20,30,60,7"
    for content in SPECIES, across:
        table = read(content, "pond")
        assert table.columns("species", "number") == [["Catla", "Catla", "Rohu", "Rohu"], [100, 90, 50, 30]]
        assert table.frame["feed"].sum() == 7


def test_pooling_adds_numbers_and_biomass(read):
    assert read(SPECIES, "pond", "--pool species").columns("number", "mean_weight") == [[150, 120], [20, 30]]


@pytest.mark.parametrize("names", [("0.5%", "1%"), ("1", "2"), ("None", "Urea")])
def test_a_treatment_is_a_name(read, names):
    rows = " / ".join(f"{at},{name},X,20,19,10,30,56" for at, name in enumerate(names))
    table = read(f"Tank,Treatment,Block,Stocked,Harvested,IBW,FBW,Days / {rows}", "trial")
    assert table.columns("treatment", "block") == [[names[0]] * 2 + [names[1]] * 2, ["X"] * 4]


def test_a_trial_with_no_days_has_blank_dates(read):
    table = read("Tank,Diet,IBW,FBW / 1,A,10,30 / 2,B,10,25", "trial")
    assert table.frame["date"].isna().all() and "No column gives the length" in table.doubts


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("day,number,ABW,Dead on net / 0,9,10,0 / 30,9,20,2", '--column "deaths=Dead on net"'),
        ("day,stocked,dead,ABW / 0,900,0,1 / 7,,5,2 / 14,,9,3 / 21,,12,4", "--column total_deaths=dead"),
        ("day,number,ABW,Perished / 0,9,10,0 / 30,9,20,2", "--column deaths=Perished"),
        ("day,number,biomass / 0,1000,3500 / 30,990,4100", "--unit biomass=kg"),
        ("Jan,Feb / 1,2 / 2,3", "No heading says"),
        ("day,number,ABW / 0,900,10 / 1,400,10.1", "falls from 900 to 400"),
        ("day,number,ABW / 0,900,10 / 30,800,25000", "2,500 times"),
        ("day,number,ABW / 0,900,0.01 / 30,800,0.02", "--unit weight=kg"),
        ("day,number,ABW,SD / 0,900,10,2 / 30,800,20,3", "number of fish weighed"),
    ],
)
def test_doubts(read, content, expected):
    assert expected in read(content, "pond").doubts


@pytest.mark.parametrize(
    ("subject", "content", "expected"),
    [
        ("pond", "day,number,weight / 0,90,5 / 0,,5 / 0,80,6", "lines 2 and 4: day 0 has both 90 and 80"),
        ("pond", "day,number,weight / 0,90,5 / NA,90,6", 'line 3: There is no value under "day"'),
        ("pond", "day,number,weight / 0,90,5 / 0,90,0", "line 3: A weight must be above 0"),
        ("pond", "day,number,ABW,sd,n / 0,90,5,1, / 9,80,6,1,20", "needs 2 or more fish weighed"),
        ("pond", "day,stocked,dead,ABW / 0,90,0,5 / 9,,91,6", "more fish dead"),
        ("pond", "day,x,number,ABW / 0,A,9,5 / 0,B,8,6", "--column species=x or --where x=A"),
        ("pond", "pond,day,number,ABW / A,0,9,5 / B,0,8,6", "Add --where pond=A or --where pond=B or --pool pond"),
        (
            "pond",
            "Kiedy,Ile,Ciezar / 2025-03-01,90,1.5 / 2025-04-01,80,2.5",
            "--column number=Ile --column weight=Ciezar",
        ),
        ("pond", "day,number,sample size,bulk weight / 0,90,5,50 / 9,80,,70", "line 3: A weight under"),
        ("pond", "number,ABW / 9,5 / 8,6", "Add --column date="),
        ("ponds", "day,x,number,ABW / 0,A,9,5 / 0,B,8,6 / 9,A,9,6 / 9,B,8,7", "Add --column pond=x"),
        ("trial", "tank,x,day,number,ABW / 1,Urea,0,9,5 / 2,None,0,8,6", "Add --column treatment=x"),
    ],
)
def test_refusals(refusal, subject, content, expected):
    assert expected in refusal(content, subject)


def test_a_strange_weight_beside_a_sample_size_is_first_offered_as_the_samples(read):
    content = "Day,Number,Fish weighed,Net weight (g) / 0,1000,40,400 / 28,950,40,1000"
    with pytest.raises(Refusal) as caught:
        read(content, "pond")
    assert read(content, "pond", list(caught.value.remark.answers[0].options)).columns("mean_weight") == [[10, 25]]


def test_weeks_of_the_year_run_on_into_the_next_year(read):
    found = read("year,week,number,ABW / 2024,48,1000,10 / 2024,52,950,20 / 2025,4,900,30", "pond")
    assert np.diff(found.frame["date"]) == pytest.approx([28, 28], abs=1) and "week of the year" in found.doubts


def test_a_small_harvests_total_weight_is_not_one_fishs(read):
    found = read("day,number,ABW,harvested,harvest weight (g) / 0,100,10,, / 28,95,20,15,300 / 56,78,30,,", "pond")
    assert found.frame["harvest_weight"][1] == 20 and "total weight of the harvest" in found.doubts
