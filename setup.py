"""What pyproject.toml cannot say: two top-level data folders ship inside the package."""

from setuptools import find_packages, setup

DATA = {"gateway.config": "config", "gateway.fix_dictionaries": "fix_dictionaries"}

setup(
    packages=[*find_packages(include=["gateway*"]), *DATA, "gateway.config.base"],
    package_dir=DATA,
    package_data={"": ["*.toml", "*.csv", "*.xml", "*.html", "*.css", "*.js", "py.typed"]},
)
