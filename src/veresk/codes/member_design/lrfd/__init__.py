"""AASHTO LRFD, 8th and 9th editions, for concrete of normal weight."""
