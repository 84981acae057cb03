"""A record that is the case brings its own law, which the form must then show and keep."""

from collections.abc import Sequence
from dataclasses import replace

from railcst.readers.uploads import Upload
from railcst.records.reading import read_record
from railcst.service.catalogue import Catalogue, Overlays
from railcst.service.pages.form import Form
from railcst.service.requests import Options


def under_a_record(catalogue: Catalogue, form: Form, file: Upload) -> tuple[Form, Options]:
    """A form always names a rulebook, so the default one counts as no choice at first."""
    catalogue.has_met_other_rules = True
    own = read_record(file).rules
    is_unchosen = form.has_new_files and form.rules in ("", catalogue.default_rulebook)
    if not (is_unchosen or form.rules == own.name):
        return form, form.options
    added = replace(form, rules="").options
    readings = _ticked(own.readings, form.readings, catalogue.readings)
    proposals = _ticked(own.proposals, form.proposals, catalogue.proposals)
    return replace(form, rules=own.name, readings=readings, proposals=proposals), added


def _ticked(own: Sequence[str], chosen: Sequence[str] | None, offered: Overlays) -> tuple[str, ...]:
    recorded = (name for name in own if name in offered.layers)
    return tuple(dict.fromkeys([*recorded, *(each.name for each in offered.named(chosen))]))
