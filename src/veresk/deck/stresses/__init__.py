"""Stresses and cambers by stage and in service, against the limits of prestressed concrete."""
