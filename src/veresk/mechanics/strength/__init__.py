"""Reinforced and prestressed sections by strain compatibility. Compression is positive."""
