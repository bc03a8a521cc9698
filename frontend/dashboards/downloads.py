import csv
from collections.abc import Iterable, Sequence

from django.http import HttpResponse

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_response(
    name: str, rows: Iterable[Sequence[object]], *, for_spreadsheets: bool = False
) -> HttpResponse:
    """A file `for_spreadsheets` begins with the mark by which Excel knows UTF-8."""
    response = HttpResponse(content_type="text/csv; charset=utf-8")
    response["Content-Disposition"] = f'attachment; filename="{name}.csv"'
    response.write("\ufeff" * for_spreadsheets)
    csv.writer(response).writerows(map(_as_text, row) for row in rows)
    return response


def _as_text(value: object) -> object:
    """Escape text that starts like a formula, which a spreadsheet would otherwise run."""
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value
