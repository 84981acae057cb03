"""What an assessment would have found without the readings and proposals that were chosen."""

from railcst.assessment.assess import assess
from railcst.common.problems import InputError
from railcst.results.assessment import Assessment
from railcst.rulebook.loading import build_rulebook


def without_overlays(assessment: Assessment) -> Assessment | None:
    """None if none was chosen, or if the case cannot be assessed without them."""
    layers = [layer for layer in assessment.rulebook.layers if not layer.is_reading]
    if len(layers) == len(assessment.rulebook.layers):
        return None
    years, countries = assessment.years, assessment.countries
    try:
        return assess(assessment.case, build_rulebook(layers), years=years, countries=countries)
    except InputError:
        return None
