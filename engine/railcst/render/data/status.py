"""The fields of `status`."""

from railcst.analysis.needs import Needs, notices_final
from railcst.analysis.status import DATES, Item, Status
from railcst.render.data.assessment import caveat_on, key_of, other_targets_fields
from railcst.render.data.formats import (
    Fields,
    caveat_on_proposals,
    csv_text,
    head_fields,
    json_text,
)
from railcst.results.assessment import CategoryResult

_COLUMNS = ("country", "year", "category", "measure", "source", *DATES, "state")


def status_json(status: Status) -> str:
    assessment = status.assessment
    results = (item.result for item in status.items)
    reservations = dict.fromkeys((r.country, each) for r in results for each in r.reservations)
    return json_text(
        {
            **head_fields(assessment.rulebook),
            **other_targets_fields(assessment.other_targets),
            "date": status.day,
            "items": [_item(each) for each in status.items],
            "awaited": [_awaited(r, each) for each in status.needs.values() for r in each.results],
            "notices": [
                {"country": country, "year": year, "final": is_final}
                for (country, year), is_final in notices_final(assessment).items()
            ],
            "reservations": [
                {"country": country, "source": each.source, "text": each.text}
                for country, each in reservations
            ],
            "rows_not_followed_up": [each.headline for each in status.misfits],
        }
    )


def status_csv(status: Status) -> str:
    rows = (_item(each) | {"caveat": _caveat(each.result)} for each in status.items)
    return csv_text(rows, (*_COLUMNS, "caveat"))


def _item(item: Item) -> Fields:
    days = item.sent, item.due, item.received
    values = (*item.result.key, item.name, item.source, *days, item.state.value)
    return dict(zip(_COLUMNS, values, strict=True))


def _caveat(result: CategoryResult) -> str:
    of_the_rules = caveat_on_proposals(result.rulebook)
    reservations = (each.text for each in result.reservations)
    return " ".join(filter(None, (of_the_rules, caveat_on(result.other_targets), *reservations)))


def _awaited(result: CategoryResult, needs: Needs) -> Fields:
    return key_of(result) | {
        "accident_details": [each.years for each in result.details_needed],
        "figures": [each._asdict() for each in needs.gaps(result)],
    }
