"""`fixgate dictionary`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from fixgate.cli.options import VENUE_HELP, WireMode
from fixgate.inputs import InputError, read_text, shipped


def dictionary(
    version: Annotated[
        str | None, Argument(help="FIX.4.2, FIX.4.4 or FIX.5.0SP2, for standard FIX.")
    ] = None,
    venue: Annotated[str | None, Option("--venue", metavar="VENUE", help=VENUE_HELP)] = None,
    wire: Annotated[
        WireMode | None,
        Option(help="The gateway's --wire. Default: venue, unless a version is given."),
    ] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Write the dictionary there.")
    ] = None,
) -> None:
    """Print the path of a QuickFIX dictionary for your client. FIXT has two: transport first."""
    from fixgate.dialect.venue_dictionary import venue_dictionaries
    from fixgate.venue.loading import load_rulebook, shipped_venues

    if not venue and (wire is WireMode.VENUE or not (version or wire)):
        raise InputError("give --venue for a venue's own FIX, or a version such as FIX.4.4")
    if version and wire is WireMode.VENUE:
        raise InputError("a venue's own FIX has one version; leave out the version or --wire")
    rulebook = load_rulebook(venue) if venue else None
    if rulebook is None or version or wire is WireMode.STANDARD:
        paths = _standard_paths(version or (rulebook.wire.version if rulebook else "FIX.4.2"))
        texts = {suffix: read_text(path) for suffix, path in paths.items()}
    else:
        try:
            texts = venue_dictionaries(rulebook)
        except InputError as error:
            raise InputError(f"{venue}: {error}") from None
        name = str(venue).lower()
        if output is None and name not in shipped_venues():
            raise InputError(f"we ship no dictionary for {venue}; write one with -o FILE")
        paths = {end: shipped("fix_dictionaries") / "venues" / f"{name}{end}.xml" for end in texts}
    for suffix, text in texts.items():
        print((paths[suffix] if output is None else _write(output, suffix, text)).resolve())


def _standard_paths(version: str) -> dict[str, Path]:
    from fixgate.dialect.dictionaries import read_version
    from fixgate.dialect.standard_dictionaries import APPLICATION, FILES, standard_path
    from fixgate.dialect.venue_dictionary import TRANSPORT_SUFFIX
    from fixgate.fix.session import FIXT

    version = read_version(version)
    if version not in FILES:
        raise InputError(f"we ship none for {version}, only for FIX.4.2, FIX.4.4 and FIX.5.0SP2")
    if version == FIXT:
        return {TRANSPORT_SUFFIX: standard_path(FIXT), "": standard_path(APPLICATION)}
    return {"": standard_path(version)}


def _write(output: Path, suffix: str, text: str) -> Path:
    if output.is_dir():
        raise InputError(f"{output}: is a folder; give -o the name of a file")
    path = output.with_stem(output.stem + suffix)
    try:
        path.write_text(text, encoding="utf-8", newline="\n")
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror}") from None
    return path
