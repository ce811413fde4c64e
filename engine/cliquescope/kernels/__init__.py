"""Compiled building blocks that every model shares."""
