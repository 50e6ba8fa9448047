"""Reads a distributor's price list."""
