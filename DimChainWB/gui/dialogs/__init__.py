"""Dialogs for the settings of chains, links, costs and plans."""
