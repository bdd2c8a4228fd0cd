"""Decks as folded plates: flat shell elements, meshed from the cross-section. z points down from the top."""
