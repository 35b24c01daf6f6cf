"""Who may log on: the client list, addresses, certificates and passwords."""

import asyncio
import ssl
from concurrent.futures import ThreadPoolExecutor
from ipaddress import IPv6Address, ip_address, ip_network
from typing import Final

from fixgate.fix import tag
from fixgate.fix.connection import session_id_of
from fixgate.fix.engine import Refusal
from fixgate.fix.message import Message
from fixgate.fix.session import DisconnectReason
from fixgate.fix.values import from_wire
from fixgate.inputs import InputError
from fixgate.server.config import ClientConfig, Config, Tls, is_loopback
from fixgate.server.passwords import password_matches
from fixgate.transport.tcp_socket import Peer

# One thread, so that a flood of guesses can take one core at most from the order path.
_HASHING: Final = ThreadPoolExecutor(1, "fixgate-passwords")


async def authorise(config: Config, logon: Message, peer: Peer) -> ClientConfig | Refusal:
    begin_string, ours, theirs, _ = map(from_wire, session_id_of(logon))
    client = config.client(theirs)
    if client is None:
        return Refusal(DisconnectReason.UNKNOWN_SESSION, f"{theirs} is not in the client list")
    if client.sessions and f"{begin_string}:{ours}" not in client.sessions:
        text = f"this client's sessions are {', '.join(client.sessions)}"
        return Refusal(DisconnectReason.UNKNOWN_SESSION, text)
    if not client.sessions and config.comp_id not in (None, ours):
        return Refusal(DisconnectReason.UNKNOWN_SESSION, f"our CompID is {config.comp_id}")
    if client.addresses and not _is_among(peer.address, client.addresses):
        return Refusal(DisconnectReason.NOT_AUTHORISED, f"{peer.address} is not an allowed address")
    if client.certificate_name and client.certificate_name not in _names(peer):
        return Refusal(DisconnectReason.NOT_AUTHORISED, "the certificate is not this client's")
    known = client.username in (None, from_wire(logon.fields.get(tag.Username, "")))
    if client.password_hash:
        password = logon.fields.get(tag.Password, "").encode("latin-1")
        run = asyncio.get_running_loop().run_in_executor
        known &= await run(_HASHING, password_matches, password, client.password_hash)
    if not known:
        return Refusal(DisconnectReason.NOT_AUTHORISED, "wrong Username(553) or Password(554)")
    return client


def _is_among(address: str, networks: tuple[str, ...]) -> bool:
    found = ip_address(address or "0.0.0.0")
    if isinstance(found, IPv6Address):
        found = found.ipv4_mapped or found
    return any(found in ip_network(network, strict=False) for network in networks)


def _names(peer: Peer) -> list[str]:
    certificate = peer.certificate or {}
    subject = [pair for part in certificate.get("subject", ()) for pair in part]
    alternatives = certificate.get("subjectAltName", ())
    return [name for kind, name in (*subject, *alternatives) if kind in ("commonName", "DNS")]


def check_exposure(config: Config) -> None:
    if not is_loopback(config.host) and config.admits_strangers and not config.allow_any_client:
        raise InputError(
            f"on {config.host or 'every address'}, anyone who can reach the port could trade;"
            " list the clients in a --config file, or insist with --allow-any-client"
        )


def tls_context(tls: Tls) -> ssl.SSLContext:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.minimum_version = ssl.TLSVersion.TLSv1_2
    files = f"{tls.certificate} and {tls.key}"
    try:
        context.load_cert_chain(tls.certificate, tls.key, password="")
        if tls.client_ca:
            files = tls.client_ca
            context.load_verify_locations(tls.client_ca)
            context.verify_mode = ssl.CERT_REQUIRED
    except OSError as error:
        cause = (
            "not matching, unencrypted PEM" if isinstance(error, ssl.SSLError) else error.strerror
        )
        raise InputError(f"tls: cannot load {files}: {cause}") from None
    return context
