"""What an exchange works out after the fact: class eligibility, and Market Makers' quoting."""
