"""Text in, one Understanding out. The words are in data/vocabulary; this package knows no language."""
