import { composePoses, IDENTITY_POSE, invertPose, multiply, scale, transpose } from "../geometry/pose.js";
import type { Matrix3, Pose } from "../geometry/types.js";
import { umeyama, type PointSetFit } from "../geometry/umeyama.js";

/** `se3` fits a rigid transform to all positions and `sim3` a scale too; `origin` puts the first poses together. */
export const ALIGNMENTS = ["none", "se3", "sim3", "origin"] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

export interface AlignedTrajectory {
  /** The estimate in the truth's world. */
  aligned: Pose[];
  /** What the estimate's lengths were multiplied by; 1 except under `sim3`. */
  scale: number;
  /** Says so where the path does not determine the alignment. */
  notes: string[];
}

const NOTES: Record<PointSetFit["shape"], string[]> = {
  spread: [],
  "nearly-straight": [
    "The path is nearly straight, so the alignment's roll about it is poorly determined and can inflate the absolute rotation error.",
  ],
  straight: [
    "The path is straight, so positions do not determine the alignment's roll about it. The roll was taken from the orientations.",
  ],
  motionless: [
    "One of the paths does not move, so positions do not determine the alignment. Its rotation was taken from the orientations, with no scaling.",
  ],
};

/** Moves `estimate` onto `truth`. Pose i of the one goes with pose i of the other, and there is at least one. */
export function alignTrajectory(
  truth: readonly Pose[],
  estimate: readonly Pose[],
  alignment: Alignment,
): AlignedTrajectory {
  if (truth.length === 0 || truth.length !== estimate.length) {
    throw new RangeError(`${estimate.length} poses cannot be compared with ${truth.length}. Give one or more pairs.`);
  }
  if (!ALIGNMENTS.includes(alignment)) {
    throw new RangeError(`There is no alignment "${alignment}". Use one of ${ALIGNMENTS.join(", ")}.`);
  }
  const moved = (truthFromEstimate: Pose, factor: number, notes: string[]): AlignedTrajectory => ({
    aligned: estimate.map(({ rotation, translation }) =>
      composePoses(truthFromEstimate, { rotation, translation: scale(translation, factor) }),
    ),
    scale: factor,
    notes: [...notes],
  });
  if (alignment === "none") return moved(IDENTITY_POSE, 1, []);
  if (alignment === "origin") return moved(composePoses(truth[0], invertPose(estimate[0])), 1, []);
  const [from, to] = [estimate, truth].map((poses) => poses.map((pose) => pose.translation));
  const fit = umeyama(from, to, { withScale: alignment === "sim3", preferredRotation: meanTurn(truth, estimate) });
  return moved(fit, fit.scale, NOTES[fit.shape]);
}

/** The mean of the matrices that would each put one pair's orientations together. */
function meanTurn(truth: readonly Pose[], estimate: readonly Pose[]): Matrix3 {
  const mean: [...Matrix3] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  truth.forEach(({ rotation }, i) => {
    multiply(rotation, transpose(estimate[i].rotation)).forEach((value, k) => (mean[k] += value / truth.length));
  });
  return mean;
}
