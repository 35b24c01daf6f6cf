"""What `serve` prints once it is listening."""

from fixgate.admin.site import AdminSite
from fixgate.server.config import DEFAULT_ADMIN_PORT
from fixgate.server.gateway import Gateway
from fixgate.server.group import GatewayGroup
from fixgate.venue.schedule import CLOSED


def banner(
    group: GatewayGroup, admin: AdminSite, speed: float | None, ignored: list[str], *, hints: bool
) -> list[str]:
    first = group.first
    pace = (
        "" if speed in (None, 1) else f", at {speed:g} times real speed" if speed else ", stopped"
    )
    site = f"  admin    {admin.url}"
    backend = f"  backend  {first.integrations.identity}"
    clock = f"  clock    {first.venue.schedule.show(first.manager.state.now_ns)}{pace}"
    if group.is_several:
        lines = [f"fixgate: {len(group.gateways)} venues", site, backend, clock]
        for name, gateway in group.by_name.items():
            lines += [f"{name}: {gateway.venue.rulebook.title}", *_own_lines(gateway)]
    else:
        fix, journal, market = _own_lines(first)
        title = f"fixgate: {first.venue.rulebook.title}"
        lines = [title, fix, site, journal, backend, clock, market]
    if hints and all(g.manager.boundaries.phase.name == CLOSED for g in group.gateways):
        opens = f"{first.venue.schedule.local(min(map(_opening, group.gateways))):%Y-%m-%dT%H:%M}"
        where = "" if admin.port == DEFAULT_ADMIN_PORT else f" --admin-port {admin.port}"
        lines.append(
            f"  hint     orders are rejected until then. To trade now, start with --at {opens}"
        )
        lines.append(f"           or run: fixgate clock{where} --advance-to {opens}")
    if ignored:
        lines.append(f"  ignored  QuickFIX settings: {', '.join(ignored)}")
    return lines


def _own_lines(gateway: Gateway) -> list[str]:
    config = gateway.config
    kept = config.data_dir or config.store
    versions = ", ".join(gateway.dictionaries.begin_strings)
    who = "any CompIDs" if config.admits_strangers else f"{len(config.clients)} listed clients"
    who += "; TLS" if config.tls else ""
    return [
        f"  FIX      {config.host}:{gateway.port} ({versions}; {who})",
        f"  journal  {gateway.journal.database.name if kept else 'temporary; --data-dir keeps it'}",
        f"  market   {gateway.venue.schedule.describe(gateway.manager.state.now_ns)}",
    ]


def _opening(gateway: Gateway) -> int:
    phases = gateway.venue.schedule.phases(gateway.manager.boundaries.phase.trade_date)
    return next(phase.start for phase in phases if phase.is_trading)
