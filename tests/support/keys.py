"""The keys of a TOML file's schema."""

from msgspec import inspect


def keys_of(struct):
    """Every key's path, each word that it takes, and a line for each that may be left out."""
    return set(_walk(inspect.type_info(struct), ""))


def _walk(kind, path):
    if isinstance(kind, inspect.StructType):
        for field in kind.fields:
            name = f"{path}.{field.encode_name}".lstrip(".")
            yield from (name, *([] if field.required else [f"{name} is optional"]))
            yield from _walk(field.type, name)
    elif isinstance(kind, inspect.UnionType):
        for option in kind.types:
            yield from _walk(option, path)
    elif isinstance(kind, inspect.DictType):
        yield from (*_walk(kind.key_type, path), *_walk(kind.value_type, f"{path}.*"))
    elif isinstance(kind, inspect.CollectionType):
        yield from _walk(kind.item_type, path)
    elif isinstance(kind, inspect.LiteralType):
        yield from (f"{path} takes {value}" for value in kind.values)
