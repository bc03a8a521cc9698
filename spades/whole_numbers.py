"""Whole numbers as spreadsheets and other programs write them."""

import re

from pydantic import BeforeValidator

_WRITTEN = re.compile(r"([+-]?[0-9]{1,18})(\.0*)?")


def as_whole_number(value: object) -> object:
    """Turn `200.0` and `"200"` into 200. Anything else is returned as it is, to be judged."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if isinstance(value, str) and (written := _WRITTEN.fullmatch(value.strip().replace("−", "-"))):
        return int(written[1])
    return value


HOWEVER_WRITTEN = BeforeValidator(as_whole_number)
"""Put it after a field's limits, or they are left out of the field's JSON schema."""
