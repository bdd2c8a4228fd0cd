"""Shrinkage of the slab, and the stresses and deflections that add up stage by stage."""
