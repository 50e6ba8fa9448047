"""A list of drives in a spreadsheet, sized row by row."""
