"""A backend's or broker's address. Errors and `str` never show its password."""

import os
import re
import ssl
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, unquote, urlsplit

from fixgate.inputs import InputError, nearest

_DEFAULT_PORTS = {"mqtt": 1883, "mqtts": 8883}
_YES, _NO = ("1", "true", "yes", "y"), ("0", "false", "no", "n")


@dataclass(frozen=True)
class Url:
    scheme: str
    host: str
    port: int
    path: str
    username: str | None
    password: str | None = field(repr=False)
    options: dict[str, str]

    def __str__(self) -> str:
        return f"{self.scheme}://{self.host}:{self.port}{'/' if self.path else ''}{self.path}"

    def allow(self, names: Collection[str]) -> None:
        for name in self.options:
            if name not in names:
                raise InputError(f"{self}: unknown option '{name[:20]}'{nearest(name, names)}")

    def flag(self, name: str) -> bool:
        value = self.options.get(name, "0").lower()
        if value not in _YES + _NO:
            raise InputError(f"{self}: {name} must be true or false")
        return value in _YES

    def tls_if_asked(self) -> ssl.SSLContext | None:
        """Naming a certificate asks for TLS too, or a slip would send a password in the clear."""
        files = [name for name in ("ca", "cert", "key") if name in self.options]
        for name in files:
            if not self.options[name]:
                raise InputError(f"{self}: {name} must name a file")
        if "key" in files and "cert" not in files:
            raise InputError(f"{self}: key needs cert, the certificate that it belongs to")
        asked = self.flag("tls") or self.scheme == "mqtts"
        if files and "tls" in self.options and not asked:
            raise InputError(f"{self}: {files[0]} is for TLS, which tls turns off; leave one out")
        return self.tls() if asked or files else None

    def tls(self) -> ssl.SSLContext:
        """It trusts `ca` if given, and else the system's authorities. `cert` and `key` are ours."""
        try:
            context = ssl.create_default_context(cafile=self.options.get("ca"))
            if "cert" in self.options:
                context.load_cert_chain(self.options["cert"], self.options.get("key"), password="")
        except OSError as error:
            raise InputError(f"{self}: cannot load ca, cert or key: {error.strerror}") from None
        return context


def read_url(text: str, schemes: Sequence[str]) -> Url:
    scheme = text.partition("://")[0].lower() if "://" in text else ""
    if scheme not in schemes:
        hint = nearest(scheme, schemes) if scheme.isalnum() else ""
        raise InputError(f"the URL must start with {' or '.join(f'{s}://' for s in schemes)}{hint}")
    try:
        parts = urlsplit(text)
        port = parts.port or _DEFAULT_PORTS.get(scheme)
    except ValueError:
        port = None
    path = "" if port is None else unquote(parts.path).strip("/")
    if port is None or not parts.hostname or "@" in path or parts.fragment:
        raise InputError(f"write {scheme}://HOST:PORT, with any /, ?, # or @ in a password as %XX")
    if not re.fullmatch(r"[\w./-]*", path):
        raise InputError("a topic prefix may hold letters, digits and . _ - /")
    options = {key.lower(): value for key, value in parse_qsl(parts.query, keep_blank_values=True)}
    if any("password=" in value.lower() for key, value in options.items() if key != "password"):
        raise InputError("put & between a URL's options")
    variable = "FIXGATE_PASSWORD" if scheme == "fix" else "FIXGATE_MQTT_PASSWORD"
    username = options.pop("username", None) or unquote(parts.username or "") or None
    password = options.pop("password", None) or unquote(parts.password or "")
    password = password or os.environ.get(variable, "")
    return Url(scheme, parts.hostname, port, path, username, password or None, options)
