// The records here are read by vision/kernels/assembly/lib/scene-faces.ts.
import { unitVector } from "../geometry/matrix3.js";
import { cross, dot } from "../geometry/pose.js";
import type { Vector3 } from "../geometry/types.js";
import { kernel } from "../kernels/generated/scene-raster.js";
import { put, reserve } from "../kernels/memory.js";
import type { Face } from "./mesh.js";
import { TEXEL_ONE } from "./mipmap.js";
import type { Projection } from "./projection.js";
import type { Textures } from "./textures.js";

export const TOWARD_SUN = unitVector([-0.46, -0.64, 0.62]);
const SUN = 1.25;
const SKY = 0.42;
/** The direction of the paving's courses. */
const ACROSS_THE_FLOOR: Vector3 = [0.8, 0.6, 0];
const FACE_WORDS = 16;
/** Ids have 16 bits, and 0 is the sky's. */
const MAX_FACES = 65535;
const MAX_CORNERS = 4 * MAX_FACES;
const OUTLINE_BYTES = 1024;

export interface PackedFaces {
  readonly count: number;
  readonly records: Float32Array;
  readonly corners: Float32Array;
}

/** Packs faces as they come, since keeping them all as objects would double the time that a scene takes to build. */
export class FacePacker {
  private readonly records = new Float32Array(FACE_WORDS * MAX_FACES);
  private readonly words = new Uint32Array(this.records.buffer);
  private readonly corners = new Float32Array(3 * MAX_CORNERS);
  private count = 0;
  private cornerCount = 0;

  constructor(private readonly textures: Textures) {}

  add({ normal, shadingNormal, material, corners }: Face): void {
    if (this.count === MAX_FACES || this.cornerCount + corners.length > MAX_CORNERS) {
      throw new RangeError(`A scene holds at most ${MAX_FACES} faces with ${MAX_CORNERS} corners.`);
    }
    const { records, words } = this;
    const at = FACE_WORDS * this.count++;
    const { offset, metresPerTexel } = this.textures.index[material.texture];
    // Textures lie level on the scene's own axes, so they run on from one face of a wall to the next.
    const level = Math.abs(normal[2]) > 0.999 ? ACROSS_THE_FLOOR : unitVector([-normal[1], normal[0], 0]);
    const upward = cross(normal, level);
    for (let axis = 0; axis < 3; axis++) {
      records[at + axis] = normal[axis];
      records[at + 4 + axis] = level[axis] / metresPerTexel;
      records[at + 8 + axis] = upward[axis] / metresPerTexel;
    }
    const albedo = material.albedo / TEXEL_ONE;
    records[at + 3] = -dot(normal, corners[0]);
    records[at + 7] = albedo * SUN * Math.max(0, dot(shadingNormal, TOWARD_SUN));
    // Faces that look east also get light from the sunlit walls across the square.
    records[at + 11] = albedo * SKY * (0.85 + 0.15 * shadingNormal[2] + 0.3 * shadingNormal[0]);
    words[at + 12] = this.cornerCount;
    words[at + 13] = corners.length;
    words[at + 14] = offset;
    for (const corner of corners) this.corners.set(corner, 3 * this.cornerCount++);
  }

  finish(): PackedFaces {
    const { count, cornerCount } = this;
    return {
      count,
      records: this.records.slice(0, FACE_WORDS * count),
      corners: this.corners.slice(0, 3 * cornerCount),
    };
  }
}

/** Addresses in kernel memory, valid until the enclosing `withScratch` ends. */
interface Drawing {
  faces: number;
  projection: number;
  /** For each sample: a float, and a 16-bit id that is 0 where there is no face. */
  nearness: number;
  ids: number;
}

/** Finds the nearest face at each sample of an image. */
export function drawFaces(packed: PackedFaces, from: Projection, width: number, height: number, samples = 1): Drawing {
  const lines = height * samples;
  const [faces, corners, projection] = [packed.records, packed.corners, from].map(put);
  const [nearness, ids, spans, outline] = [4 * width * lines, 2 * width * lines, 12 * lines, OUTLINE_BYTES].map(
    reserve,
  );
  kernel().drawFaces(faces, packed.count, corners, projection, width, height, samples, nearness, ids, spans, outline);
  return { faces, projection, nearness, ids };
}
