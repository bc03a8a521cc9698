"""How the apps above this one take part in a merge and in a download."""

from django.dispatch import Signal

merging = Signal()
"""It is sent with the `guest` and the `account`, in the transaction that deletes the guest."""

downloading = Signal()
"""It is sent with the `player`. Each receiver returns a dict of keys to add to the download."""
