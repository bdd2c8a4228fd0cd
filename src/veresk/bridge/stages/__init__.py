"""The deck as it is built: its stages, and how creep moves their forces."""
