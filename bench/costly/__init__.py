"""The requests of `limits.py`."""
