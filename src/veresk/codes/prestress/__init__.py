"""Prestressed concrete by AASHTO LRFD, for the codes of loads that leave design to others."""
