"""A report that a checker can sign, as one HTML page with its pictures inside."""

from DimChainWB.exchange.report.content import ChainSection, PlanSection
from DimChainWB.exchange.report.page import report_html

__all__ = ["ChainSection", "PlanSection", "report_html"]
