"""Results for people: the HTML report, the PDF and the terminal summary."""

from bimcheck_report.page import html_report
from bimcheck_report.pdf import pdf_report
from bimcheck_report.terminal import terminal_summary

__all__ = ["html_report", "pdf_report", "terminal_summary"]
