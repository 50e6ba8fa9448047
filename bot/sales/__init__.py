"""The distributor's prices, and requests for a quote."""
