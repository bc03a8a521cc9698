"""The former home of `gameplay.round_record`, kept so that imports from it still work."""

from gameplay.round_record import BidNote, RoundRecord

__all__ = ["BidNote", "RoundRecord"]
