"""The conversation as a web page that needs no account."""
