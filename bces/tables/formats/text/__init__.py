"""Formats that store text in lines: plain, aligned and LaTeX."""
