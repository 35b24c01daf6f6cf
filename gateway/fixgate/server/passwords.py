"""Password hashes for the client list: scrypt, salted, with its cost written in the hash."""

import hashlib
import hmac
import re
import secrets
from typing import Final

_HASH: Final = re.compile(r"scrypt:(1[0-7]):([0-9a-f]{32}):([0-9a-f]{64})")
_COST: Final = 15


def hash_password(password: bytes) -> str:
    salt = secrets.token_bytes(16)
    return f"scrypt:{_COST}:{salt.hex()}:{_derive(password, salt, _COST)}"


def is_hash(text: str) -> bool:
    return _HASH.fullmatch(text) is not None


def password_matches(password: bytes, hashed: str) -> bool:
    _, cost, salt, digest = hashed.split(":")
    return hmac.compare_digest(_derive(password, bytes.fromhex(salt), int(cost)), digest)


def _derive(password: bytes, salt: bytes, cost: int) -> str:
    return hashlib.scrypt(
        password, salt=salt, n=1 << cost, r=8, p=1, maxmem=1 << 28, dklen=32
    ).hex()
