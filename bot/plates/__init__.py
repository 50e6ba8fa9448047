"""A photo of a motor's nameplate, read into proposals that the user must confirm."""
