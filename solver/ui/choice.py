"""A recipe for a graph: a sample, an upload or a generator, with its options."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from solver.graphs.generators import GENERATORS, generate
from solver.graphs.graph import Graph
from solver.graphs.loading import load_bytes
from solver.graphs.samples import load_sample

SOURCES = ("Sample", "Upload", "Generate")


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes = field(repr=False)


@dataclass(frozen=True)
class GraphChoice:
    """It remembers the options of every source, so that switching back loses nothing."""

    source: str = "Sample"
    sample: str = "classroom"
    upload: Upload | None = None
    upload_weights: str = "auto"
    complement: bool = False
    generator: str = next(iter(GENERATORS))
    generator_settings: Mapping[str, float] = field(default_factory=dict)
    generator_weights: str = "random"
    generator_seed: int = 1

    def load(self) -> Graph | None:
        """The chosen graph, or None while there is no file to read."""
        if self.source == "Sample":
            return load_sample(self.sample)
        if self.source == "Generate":
            return generate(
                self.generator,
                seed=self.generator_seed,
                weights=self.generator_weights,
                **self.generator_settings,
            )
        if self.upload is None:
            return None
        return load_bytes(
            self.upload.data,
            self.upload.name,
            weights=self.upload_weights,
            complement=self.complement,
        )
