"""Leads a router through scenarios, and says whether it is ready."""
