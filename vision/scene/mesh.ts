// The scene's axes are x east, y north and z up, in metres.
import { unitVector } from "../geometry/matrix3.js";
import {
  add,
  applyMatrix,
  applyPose,
  composePoses,
  cross,
  dot,
  IDENTITY_POSE,
  scale,
  subtract,
} from "../geometry/pose.js";
import type { Pose, Vector3 } from "../geometry/types.js";
import type { TextureName } from "./textures.js";

export interface Material {
  readonly texture: TextureName;
  /** The share of light that it reflects, on average. */
  readonly albedo: number;
}

/** A flat convex polygon, anticlockwise as seen from its front. */
export interface Face {
  readonly corners: readonly Vector3[];
  readonly normal: Vector3;
  /** The normal that is lit, which differs where many faces stand for one round thing. */
  readonly shadingNormal: Vector3;
  readonly material: Material;
}

export type Range = readonly [from: number, to: number];

/** Adds faces to a scene, in coordinates of its own. */
export class Mesh {
  constructor(
    private readonly addFace: (face: Face) => void,
    private readonly sceneFromLocal: Pose = IDENTITY_POSE,
  ) {}

  /** A mesh of the same scene whose origin is at `origin`, turned anticlockwise about the vertical. */
  at(origin: Vector3, turnDegrees = 0): Mesh {
    const [cos, sin] = [Math.cos((turnDegrees * Math.PI) / 180), Math.sin((turnDegrees * Math.PI) / 180)];
    const placement: Pose = { rotation: [cos, -sin, 0, sin, cos, 0, 0, 0, 1], translation: origin };
    return new Mesh(this.addFace, composePoses(this.sceneFromLocal, placement));
  }

  polygon(material: Material, localCorners: readonly Vector3[], shadingNormal?: Vector3): void {
    const corners = localCorners.map((corner) => applyPose(this.sceneFromLocal, corner));
    const area = cross(subtract(corners[2], corners[0]), subtract(corners[corners.length - 1], corners[1]));
    if (dot(area, area) < 1e-14) return;
    const normal = unitVector(area);
    const lit = shadingNormal ? applyMatrix(this.sceneFromLocal.rotation, unitVector(shadingNormal)) : normal;
    this.addFace({ corners, normal, shadingNormal: lit, material });
  }

  /** A polygon that is seen from both sides. */
  sheet(material: Material, corners: readonly Vector3[], shadingNormal?: Vector3): void {
    this.polygon(material, corners, shadingNormal);
    this.polygon(material, corners.toReversed(), shadingNormal);
  }

  /** An upright rectangle that faces -y. */
  panel(material: Material, [x0, x1]: Range, y: number, [z0, z1]: Range): void {
    this.polygon(material, [
      [x0, y, z0],
      [x1, y, z0],
      [x1, y, z1],
      [x0, y, z1],
    ]);
  }

  /** The solid that `base` sweeps as it moves by `along`, which must point behind it. */
  prism(material: Material, base: readonly Vector3[], along: Vector3): void {
    const far = base.map((corner) => add(corner, along));
    this.polygon(material, base);
    this.polygon(material, far.toReversed());
    base.forEach((corner, i) => {
      const next = (i + 1) % base.length;
      this.polygon(material, [corner, far[i], far[next], base[next]]);
    });
  }

  box(material: Material, [x0, x1]: Range, [y0, y1]: Range, [z0, z1]: Range): void {
    const front: Vector3[] = [
      [x0, y0, z0],
      [x1, y0, z0],
      [x1, y0, z1],
      [x0, y0, z1],
    ];
    this.prism(material, front, [0, y1 - y0, 0]);
  }

  /** A flat bar in the upright plane at `y`, between two points (x, z), that faces -y. */
  stroke(material: Material, [x0, z0]: Range, [x1, z1]: Range, y: number, width: number): void {
    const [dx, , dz] = scale(unitVector([z0 - z1, 0, x1 - x0]), width / 2);
    this.polygon(material, [
      [x0 - dx, y, z0 - dz],
      [x1 - dx, y, z1 - dz],
      [x1 + dx, y, z1 + dz],
      [x0 + dx, y, z0 + dz],
    ]);
  }

  /** Spins a profile of radius, height, radius, height, ... about the vertical. Sides take `materials` in turn. */
  lathe(materials: Material | readonly Material[], sides: number, profile: readonly number[]): void {
    const cycle = [materials].flat();
    const point = (side: number, at: number): Vector3 => {
      const angle = (2 * Math.PI * (side + 0.5)) / sides;
      return [profile[at] * Math.cos(angle), profile[at] * Math.sin(angle), profile[at + 1]];
    };
    for (let at = 0; at + 2 < profile.length; at += 2) {
      for (let side = 0; side < sides; side++) {
        const corners = [point(side, at), point(side + 1, at), point(side + 1, at + 2), point(side, at + 2)];
        this.polygon(cycle[side % cycle.length], corners);
      }
    }
  }
}
