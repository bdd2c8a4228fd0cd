"""Losses, secondary effects and checks of prestress."""
