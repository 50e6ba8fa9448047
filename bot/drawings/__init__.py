"""Pictures drawn from the catalogue data. Only jobs import this package, as it loads Pillow and ReportLab."""
