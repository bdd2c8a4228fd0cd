"""The ways of building side by side, the slab's shrinkage, and the sections that take each stage."""
