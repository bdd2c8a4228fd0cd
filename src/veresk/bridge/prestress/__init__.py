"""The prestressing steel of a deck: where it runs, and its stress before the concrete shortens."""
