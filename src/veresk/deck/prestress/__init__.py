"""Losses of prestress, and its secondary effects."""
