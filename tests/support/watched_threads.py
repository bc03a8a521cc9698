"""`manage.py`, saying when anything is built, compiled or imported where tables wait for it."""

import os
import sys
import threading

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")
django.setup()

from numba.core import event  # noqa: E402
from threadpoolctl import threadpool_info  # noqa: E402

from bidding.bis import probability_tables  # noqa: E402
from gameplay.bots import bot  # noqa: E402
from gameplay.system import processes  # noqa: E402
from spadesweb.cli import main  # noqa: E402


def report(what):
    is_serving = processes.work_process and threading.current_thread() is threading.main_thread()
    if is_serving or threading.current_thread().name.startswith("database"):
        print(f"On the tables' thread: {what}", flush=True)


def watch(module, name):
    original = getattr(module, name)

    def watched(*arguments, **options):
        report(name)
        threads = {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}
        print(f"{name} has {max(threads, default=1)} BLAS threads", flush=True)
        return original(*arguments, **options)

    setattr(module, name, watched)


class Compiling(event.Listener):
    def on_start(self, _event):
        report("the compiler")

    def on_end(self, _event):
        pass


watch(probability_tables, "nil_table")
watch(bot, "pack_bidder")
event.register("numba:compiler_lock", Compiling())
sys.addaudithook(lambda name, details: name == "import" and report(f"import {details[0]}"))
main()
