"""The PDF. Only jobs and --pdf import this package, as it loads ReportLab."""
