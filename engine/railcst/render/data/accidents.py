"""The fields of `data accidents`."""

from railcst.analysis.accidents import Accidents
from railcst.assessment.register import Ruling
from railcst.render.data.formats import Fields, Sheet, head_fields, json_text, sheet_of

_COLUMNS = (
    *("country", "year", "date", "accident", "network", "counted", "rule", "source"),
    *("in_complete_register", "counts_towards", "read_from"),
)


def accidents_json(accidents: Accidents) -> str:
    rows = [_fields(accidents, ruling) for ruling in accidents.rulings]
    return json_text(head_fields(accidents.rulebook) | {"accidents": rows})


def accidents_sheet(accidents: Accidents) -> Sheet:
    rulebook = accidents.rulebook
    rules = {"rulebook": rulebook.name_with_readings}
    rows = (_fields(accidents, ruling) | rules for ruling in accidents.rulings)
    return sheet_of("Accidents", rows, (*_COLUMNS, *rulebook.expected.casualties, *rules))


def _fields(accidents: Accidents, ruling: Ruling) -> Fields:
    row, rules = ruling.row, accidents.rules_behind(ruling)
    return {
        "country": row.country,
        "year": row.year,
        "date": row.date,
        "accident": row.accident,
        "network": row.network,
        "counted": ruling.is_counted,
        "rule": "; ".join(each.rule for each in rules),
        "source": "; ".join(dict.fromkeys(each.source for each in rules)),
        "in_complete_register": ruling.is_registered,
        "counts_towards": " ".join(ruling.counts_towards),
        "read_from": str(row.place),
        **row.figures,
    }
