"""Expert's card play: imagine deals that fit the evidence, and play each card out on them."""
