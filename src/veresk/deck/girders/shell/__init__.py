"""The shell model of a deck: its plates, its mesh, and what is read from it."""
