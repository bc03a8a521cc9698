"""These filters and tags give a game's rules to a page and to its scripts."""

from django import template

from spades import plain_rules
from spades.cards import HAND_SIZE, TRUMPS, each
from spades.notation import write_card
from spades.presets import preset_of
from spades.rules import Rules, pack_rules
from spades.stakes import contract_if_made, contract_if_set

register = template.Library()
register.filter("title_of", plain_rules.title)  # Other people's templates may use it.
register.filter("name_of", plain_rules.name)
register.filter("phrases", plain_rules.phrases)
register.filter("sentences", plain_rules.sentences)


@register.filter
def short_title(rules: Rules) -> str:
    """Return the preset's name or else the variant's, for a corner of the table."""
    preset = preset_of(rules)
    return preset.name if preset else rules.variant.title()


@register.filter
def with_minus(number: object) -> str:
    return str(number).replace("-", "−")


@register.filter
def signed(number: int) -> str:
    return with_minus(f"{number:+d}") if number else "0"


@register.filter
def for_scripts(rules: Rules) -> dict[str, object]:
    """Return the rules, each contract's stakes and the deck's cards, as rules.js reads them."""
    trumps = [write_card(card, rules.pack) for card in each(rules.pack.cards & TRUMPS)]
    cards = [write_card(card, rules.pack) for card in each(rules.pack.cards)]
    packed, bids = pack_rules(rules), range(2 * HAND_SIZE + 1)
    stakes = {
        "if_made": [int(contract_if_made(packed, bid)) for bid in bids],
        "if_set": [int(contract_if_set(packed, bid)) for bid in bids],
    }
    return rules.model_dump() | stakes | {"trumps": trumps, "cards": cards}


@register.simple_tag
def variants_and_decks() -> dict[str, dict[str, str]]:
    return {
        "Variants": {name.title(): words for name, words in plain_rules.VARIANT_WORDS.items()},
        "Decks": {plain_rules.DECK_NAMES[d]: words for d, words in plain_rules.DECK_WORDS.items()},
    }
