"""The templates, built by code. Each has one record, and ``filling`` puts users' data in."""

from fishxl.templates import alagaraja, self_test
from fishxl.templates.length_assessment.record import RECORD as LENGTH_ASSESSMENT
from fishxl.templates.pond_comparison.record import RECORD as POND_COMPARISON
from fishxl.templates.pond_production.record import RECORD as POND_PRODUCTION
from fishxl.templates.pond_trial.record import RECORD as POND_TRIAL
from fishxl.templates.record import Template
from fishxl.templates.stock_assessment.record import RECORD as STOCK_ASSESSMENT
from fishxl.templates.yield_per_recruit.record import RECORD as YIELD_PER_RECRUIT

# The everyday ones first, as the menu lists them.
RECORDS = {
    record.name: record
    for record in (
        POND_PRODUCTION,
        POND_COMPARISON,
        POND_TRIAL,
        STOCK_ASSESSMENT,
        LENGTH_ASSESSMENT,
        YIELD_PER_RECRUIT,
        Template(
            "alagaraja_1986", "The worked examples of Alagaraja's paper on production", alagaraja.build, "total_p4"
        ),
        Template("self_test", "A test of every formula on this computer", self_test.build),
    )
}
TEMPLATES = {name: record.example for name, record in RECORDS.items()}
