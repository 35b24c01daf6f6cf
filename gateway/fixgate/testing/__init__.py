"""A gateway inside a test, and a small client for it. docs/pytest.md is the guide."""

from fixgate.testing.async_client import AsyncClient
from fixgate.testing.client import Client
from fixgate.testing.harness import Harness
from fixgate.testing.sent_order import Fill, SentOrder

__all__ = ["AsyncClient", "Client", "Fill", "Harness", "SentOrder"]
