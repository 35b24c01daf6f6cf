"""Each action that a test or an operator can take, once. The fixture and the API call these."""
