"""The earthquake and the static cases on peer_frame.py's frame, under the names of Veresk's results."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterable

import numpy as np
import openseespy.opensees as ops
from peer_frame import UP, PeerFrame, axes
from peer_sections import GRAVITY
from scipy.linalg import eigh

Loads = dict[int, np.ndarray]
DAMPING, IN_STEP, SHORTEST = 0.05, 0.03, 0.015
SITE = {"I": 1.0, "II": 1.2, "III": 1.5, "IV": 2.0}
WAYS = ("along", "across")


def prepare(system: str) -> None:
    ops.wipeAnalysis()
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system(system)
    ops.algorithm("Linear", "-factorOnce")


def solve(cases: Iterable[Loads], read: Callable[[], dict]) -> dict[str, np.ndarray]:
    """What `read` finds in each case."""
    found = defaultdict(list)
    prepare("ProfileSPD")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    ops.timeSeries("Constant", 1)
    for loads in cases:
        ops.pattern("Plain", 1, 1)
        for node, load in loads.items():
            ops.load(node, *load.tolist())
        if ops.analyze(1):
            raise RuntimeError("OpenSees could not solve the frame")
        for name, value in read().items():
            found[name].append(value)
        ops.remove("loadPattern", 1)
    ops.remove("timeSeries", 1)
    return {name: np.array(values) for name, values in found.items()}


def responses(frame: PeerFrame) -> dict:
    found = {}
    for name, columns in frame.columns.items():
        for number, column in enumerate(columns, 1):
            force, moment = np.reshape(ops.eleResponse(column, "basicForce"), (2, 3))
            own = f"support.{name}.column{number}.earthquake"
            found |= {f"{own}.axial": force[2], f"{own}.moment_along": moment[1]}
            found[f"{own}.moment_across"] = moment[0]
    for line in frame.lines:
        force = np.sum([ops.eleResponse(tag, "basicForce") for tag, _, _ in line.bearings], axis=0)
        slip = np.array([ops.eleResponse(tag, "deformation") for tag, _, _ in line.bearings])
        if line.guide:
            force[1], slip[:, 1] = (
                ops.eleResponse(line.guide, name)[1] for name in ("basicForce", "deformation")
            )
        for way, word in enumerate(WAYS):
            found[f"seismic.{line.name}.force_{word}.demand"] = force[way]
            found[f"seismic.{line.name}.displacement_{word}.demand"] = slip[:, way]
    return found


def modes(frame: PeerFrame) -> tuple[np.ndarray, np.ndarray]:
    """Periods, and shapes by mode, node and direction.

    LAPACK finds them from OpenSees's matrices, several times sooner than its own solver does.
    """
    matrices = []
    for weights in ((1.0, 0.0, 0.0), (0.0, 0.0, 1.0)):
        prepare("FullGeneral")
        ops.integrator("GimmeMCK", *weights)
        ops.analysis("Transient")
        ops.analyze(1, 0.0)
        matrices.append(np.reshape(ops.printA("-ret"), (ops.systemSize(), -1)))
    squares, vectors = eigh(*matrices, subset_by_value=((SHORTEST / (2 * math.pi)) ** 2, np.inf))
    shapes = []
    for node in frame.mass:
        master = frame.master.get(node, node)
        motion = vectors[ops.nodeDOFs(master), ::-1].T
        shapes.append(motion[:, :3] + np.cross(motion[:, 3:], frame.at[node] - frame.at[master]))
    return 2 * math.pi * np.sqrt(squares[::-1]), np.pad(np.stack(shapes, axis=1), ((0, 0), (0, 0), (0, 3)))


def correlation(periods: np.ndarray) -> np.ndarray:
    """Der Kiureghian's coefficients. Modes that move in step are given one period."""
    periods = np.maximum(periods, IN_STEP)
    r, z = periods[:, None] / periods, DAMPING
    return 8 * z * z * (1 + r) * r**1.5 / ((1 - r * r) ** 2 + 4 * z * z * r * (1 + r) ** 2)


def shaken(frame: PeerFrame) -> tuple[np.ndarray, dict[str, float]]:
    """Periods, and the demands of one state of the bridge. The mass that the modes miss is a last mode."""
    seismic, (periods, shapes) = frame.file["seismic"], modes(frame)
    mass = np.outer(list(frame.mass.values()), [1, 1, 1, 0, 0, 0])
    shapes /= np.sqrt((shapes**2 * mass).sum(axis=(1, 2)))[:, None, None]
    factors = (shapes * mass).sum(axis=1)[:, :3]
    inertia = [*(shapes * mass), *(mass * np.eye(6)[way] for way in range(3))]
    found = solve((dict(zip(frame.mass, own, strict=True)) for own in inertia), lambda: responses(frame))
    every = np.append(periods, periods[-1] / 2)
    Sa = GRAVITY * seismic["acceleration"] * np.minimum(1.2 * SITE[seismic["soil"]] / every ** (2 / 3), 2.5)
    rho, weights = correlation(every), (0.3 + 0.7 * np.eye(3)) * (1, 1, seismic.get("vertical", 0))
    demands = {}
    for name, values in found.items():
        values = values.reshape(len(inertia), -1)
        modal = factors[:, :, None] * values[:-3, None]
        modal = np.concatenate([modal, [values[-3:] - modal.sum(axis=0)]]) * Sa[:, None, None]
        peaks = np.sqrt(np.einsum("mdb,mn,ndb->db", modal, rho, modal).clip(0))
        demands[name] = (weights @ peaks).max()
    for line, (way, word) in itertools.product(frame.lines, enumerate(WAYS)):
        name = f"seismic.{line.name}.force_{word}.demand"
        held = abs(found[name][-3:] @ line.axes[way])
        dead = max(line.dead, GRAVITY * held)
        demands[name] = max(1.25 * demands[name], 0.2 * dead) * line.holds[way]
    return periods, demands


def earthquake(file: dict) -> dict[str, float]:
    """The worst of joints open and closed, and of piers whole and cracked where the file does not say."""
    piers = [support for support in file["support"] if "pier" in support]
    cracks = (1.0, 0.5) if any("cracked" not in support["pier"] for support in piers) else (1.0,)
    joints = not file["deck"].get("continuous", True) and any(not own.get("link_slab") for own in piers)
    worst: dict[str, float] = {}
    for cracked, closed in itertools.product(cracks, (False, True)[: 1 + joints]):
        periods, demands = shaken(PeerFrame(file, cracked, closed))
        for number, period in enumerate(periods[:3], 1):
            worst.setdefault(f"seismic.mode{number}.period", period)
        worst |= {name: max(value, worst.get(name, 0)) for name, value in demands.items()}
    return worst


def on_deck(frame: PeerFrame, spans: Iterable[int], way: int, intensity: float, height: float) -> Loads:
    """A load for each metre, along the deck or across it, at a height above the soffit."""
    loads = defaultdict(lambda: np.zeros(6))
    for span in spans:
        nodes = frame.spans[span]
        for pair in itertools.pairwise(nodes):
            ahead = frame.at[pair[1]] - frame.at[pair[0]]
            ahead /= np.linalg.norm(ahead)
            half = (frame.x[span + 1] - frame.x[span]) / (len(nodes) - 1) / 2
            force = intensity * half * (ahead, np.cross(UP, ahead))[way]
            for node in pair:
                loads[node] += np.append(force, np.cross((height - frame.at[node][2]) * UP, force))
    return loads


def warmed(frame: PeerFrame, strain: float) -> Loads:
    loads = defaultdict(lambda: np.zeros(6))
    for first, second in (pair for nodes in frame.spans for pair in itertools.pairwise(nodes)):
        ahead = frame.at[second] - frame.at[first]
        thrust = frame.file["seismic"]["EA"] * strain * ahead / np.linalg.norm(ahead)
        loads[first][:3] -= thrust
        loads[second][:3] += thrust
    return loads


def base_shears(frame: PeerFrame, cases: list[Loads]) -> np.ndarray:
    """By case, support, and along or across the pier."""

    def read() -> dict:
        return {"shears": [ops.eleResponse(tag, "basicForce")[:2] for tag in frame.grounds.values()]}

    return solve(cases, read)["shears"]


def wind_on_piers(frame: PeerFrame, pressure: float, blowing: int, way: int) -> np.ndarray:
    """Base shears from the part, along the piers or across them, of a wind along the deck or across it.

    As docs/supports.md says, the deck's propping does not relieve a pier that it rests on by bearings.
    """
    loads, supports = defaultdict(lambda: np.zeros(6)), frame.file["support"]
    direct = np.zeros((len(supports), 2))
    for number, support in enumerate(supports):
        name, pier = support["name"], support.get("pier")
        if name not in frame.shafts:
            continue
        axis, cap = frame.pier_axes[name][way], pier.get("cap", (0, 0, 0))
        breadth = pier.get("diameter") or pier[("width", "thickness")[way]]
        faces = [(frame.tops[name], cap[1 - way] * cap[2])]
        for shaft in frame.shafts[name][: 1 if way else None]:
            for pair in itertools.pairwise(shaft):
                faces += [(node, breadth * (frame.at[pair[1]] - frame.at[pair[0]])[2] / 2) for node in pair]
        for node, area in faces:
            force = pressure * area * axes(frame.place(frame.x[number])[1])[blowing] @ axis
            loads[node][:3] += force * axis
            direct[number, way] += force
    (shears,) = base_shears(frame, [loads])
    on_bearings = [support["bearing"]["type"] != "monolithic" for support in supports]
    relieved = ((shears - direct)[:, way] * direct[:, way] < 0) & on_bearings
    return np.where(relieved[:, None], direct, shears)


def statics(file: dict, sizes: dict[str, float]) -> dict[str, float]:
    """The worst shear at each base. `sizes` holds the loads, under their names in the results."""
    frame, road = PeerFrame(file), file["loads"]["depth"]
    spans, runs = range(len(frame.spans)), [[0]]
    for span in spans[1:]:
        joined = file["deck"].get("continuous", True) or file["support"][span].get("link_slab")
        runs[-1:] = [[*runs[-1], span]] if joined else [runs[-1], [span]]
    braking = []
    for run in runs:
        length = frame.x[run[-1] + 1] - frame.x[run[0]]
        braking.append(on_deck(frame, run, 0, min(200 + 7 * length, sizes["loads.braking"]) / length, road))
    wind, strain = (
        sizes["loads.wind.deck"],
        max(sizes[f"loads.strain.{way}ening"] for way in ("length", "short")),
    )
    along = on_deck(frame, spans, 0, wind / 2, file["loads"]["centroid"])
    blown = base_shears(frame, [along, on_deck(frame, spans, 1, wind, road / 2)])
    for blowing, way in itertools.product((0, 1), repeat=2):
        blown[blowing] += wind_on_piers(frame, wind / road, blowing, way)
    shears = {
        "braking": base_shears(frame, braking)[..., 0],
        "temperature": base_shears(frame, [warmed(frame, strain)])[..., 0],
        "wind_across": blown[..., 1],
    }
    return {
        f"support.{name}.{action}": worst
        for action, own in shears.items()
        for name, worst in zip(frame.grounds, np.abs(own).max(axis=0), strict=True)
    }
