"""Why a card is right: which goal gains, on which lie of the cards, and how.

All of it is read from the deals that the search played out. `words` alone puts it into sentences.
"""
