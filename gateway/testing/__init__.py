"""A gateway inside a test, and a small client for it. docs/pytest.md is the guide."""

from gateway.testing.async_client import AsyncClient
from gateway.testing.client import Client
from gateway.testing.harness import Harness
from gateway.testing.sent_order import Fill, SentOrder

__all__ = ["AsyncClient", "Client", "Fill", "Harness", "SentOrder"]
