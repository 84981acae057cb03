"""The fields of `status`."""

from railcst.analysis.needs import Needs, notices_final
from railcst.analysis.status import DATES, Item, Status
from railcst.render.data.formats import Fields, csv_text, head_fields, json_text

COLUMNS = ("country", "year", "category", "measure", "source", *DATES, "state")


def status_json(status: Status) -> str:
    assessment = status.assessment
    return json_text(
        {
            **head_fields(assessment.rulebook),
            "date": status.day,
            "items": [item_fields(each) for each in status.items],
            "awaited": [fields for each in status.needs for fields in _awaited(each)],
            "notices": [
                {"country": country, "year": year, "final": is_final}
                for (country, year), is_final in notices_final(assessment).items()
            ],
            "rows_not_followed_up": [each.headline for each in status.misfits],
        }
    )


def status_csv(status: Status) -> str:
    return csv_text(map(item_fields, status.items), COLUMNS)


def item_fields(item: Item) -> Fields:
    days = (day and day.isoformat() for day in (item.sent, item.due, item.received))
    values = (*item.result.key, item.name, item.source, *days, item.state.value)
    return dict(zip(COLUMNS, values, strict=True))


def _awaited(needs: Needs) -> list[Fields]:
    return [
        {
            "country": needs.country,
            "year": needs.year,
            "category": result.category,
            "accident_details": [list(each.years) for each in result.details_needed],
            "figures": [each._asdict() for each in figures],
        }
        for result, figures in needs.results.items()
    ]
