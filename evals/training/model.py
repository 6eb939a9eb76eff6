"""The encoder in PyTorch, for training: a frozen base, a low-rank adapter on each layer, and two heads."""
# PyTorch is needed only here, so the checks run without it.
# pyright: reportMissingImports=false

from pathlib import Path

import torch
from safetensors.torch import load_file
from torch import Tensor
from torch.nn import functional

from ...tools.extraction.learned.encoder import HEADS, MARKS, nearness
from .examples import EVENTS

_DROPOUT = 0.1


class Model:
    """The same sums as `learned/encoder.py`. `trained` holds what training changes, by stored name."""

    def __init__(self, base: Path, rank: int) -> None:
        self.base = load_file(base)
        self.layers = sum(name.endswith("self.query.weight") for name in self.base)
        self.trained: dict[str, Tensor] = {}
        for name, weight in self.base.items():
            if name.startswith("encoder") and weight.dim() == 2:
                stem = name.removesuffix(".weight")
                self.trained[f"{stem}.down"] = torch.randn(rank, weight.shape[1]) * weight.shape[1] ** -0.5
                self.trained[f"{stem}.up"] = torch.zeros(weight.shape[0], rank)
            elif weight.dim() == 1 and not name.startswith("pooler"):
                self.trained[name] = weight.clone()
        width = len(self.base["embeddings.LayerNorm.bias"])
        for head, classes in (("events", EVENTS), ("marks", MARKS)):
            self.trained[f"{head}.weight"] = torch.randn(len(classes), width) * 0.02
            self.trained[f"{head}.bias"] = torch.zeros(len(classes))
        for weight in self.trained.values():
            weight.requires_grad_()

    def __call__(self, ids: Tensor, rows: Tensor, places: Tensor, *, training: bool) -> tuple[Tensor, Tensor]:
        """Return the scores of each event and mark for the dates at these rows and places."""

        def added(states: Tensor, values: Tensor, name: str) -> Tensor:
            output = functional.dropout(self._linear(values, f"{name}.dense"), _DROPOUT, training)
            return self._normalised(states + output, name)

        states = self._normalised(
            self.base["embeddings.word_embeddings.weight"][ids]
            + self.base["embeddings.position_embeddings.weight"][: ids.shape[1]]
            + self.base["embeddings.token_type_embeddings.weight"][0],
            "embeddings",
        )
        width = ids.shape[1]
        bias = torch.from_numpy(nearness()[:, :width, :width]) - 1e4 * (ids == 0)[:, None, None]
        for number in range(self.layers):
            layer = f"encoder.layer.{number}"
            query, key, value = (
                self._linear(states, f"{layer}.attention.self.{part}")
                .unflatten(2, (HEADS, -1))
                .transpose(1, 2)
                for part in ("query", "key", "value")
            )
            attended = functional.scaled_dot_product_attention(query, key, value, bias.to(query.dtype))
            attended = attended.transpose(1, 2).flatten(2)
            if number == self.layers - 1:
                states, attended = states[rows, places], attended[rows, places]
            states = added(states, attended, f"{layer}.attention.output")
            inner = functional.gelu(self._linear(states, f"{layer}.intermediate.dense"), approximate="tanh")
            states = added(states, inner, f"{layer}.output")
        return self._linear(states, "events").float(), self._linear(states, "marks").float()

    def _linear(self, values: Tensor, name: str) -> Tensor:
        weights = self.base | self.trained
        result = functional.linear(values, weights[f"{name}.weight"], weights[f"{name}.bias"])
        if f"{name}.up" not in weights:
            return result
        return result + functional.linear(
            functional.linear(values, weights[f"{name}.down"]), weights[f"{name}.up"]
        )

    def _normalised(self, states: Tensor, name: str) -> Tensor:
        weight, bias = (self.trained[f"{name}.LayerNorm.{part}"] for part in ("weight", "bias"))
        return functional.layer_norm(states, weight.shape, weight, bias, 1e-12)
