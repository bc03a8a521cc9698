import os
import sys

from django.core.management import execute_from_command_line

from spadesweb.processor import objection_to_processor


def main() -> None:
    if objection := objection_to_processor():
        sys.exit(objection)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")
    try:
        execute_from_command_line()
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader left, as `head` does. Python would complain again as it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
