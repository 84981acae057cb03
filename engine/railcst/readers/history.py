"""Which rows of a history table record an outcome of step 2.

The table can be the CSV of `assess`. A row of that whose step 2 tells nothing, or only a part, is
no record, and the rules then work that year out again.
"""

from typing import Any


def history_fields(fields: dict[str, Any]) -> dict[str, Any]:
    """Empty for a row that records nothing."""
    if fields.pop("provisional", False):
        fields["details_awaited"] = True
    outcomes = {n: fields[n].casefold() for n in ("step_1", "step_3", "verdict") if n in fields}
    # Step 2 is also "not reached" after an unknown step, which is evidence of nothing.
    step_1, verdict = fields.pop("step_1", ""), fields.pop("verdict", "").casefold()
    was_cut_short = step_1 == "unknown" or verdict == "undetermined"
    step_2, step_3 = fields.get("step_2", "unknown"), fields.pop("step_3", "").casefold()
    # Where a rulebook splits step 2, the row shows only its first part, and step 3 gives that away.
    led_on = step_3 in ("passed", "failed") or (step_2 == "passed" and verdict == "undetermined")
    is_partial = step_3 == "not reached" if step_2 == "failed" else led_on
    is_no_record = step_2 == "unknown" or is_partial or (step_2 == "not reached" and was_cut_short)
    return {} if is_no_record else fields | {"outcomes": outcomes}
