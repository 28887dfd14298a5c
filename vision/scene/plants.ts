import { unitVector } from "../geometry/matrix3.js";
import { add, cross, scale, subtract } from "../geometry/pose.js";
import type { Vector3 } from "../geometry/types.js";
import type { Random } from "../random.js";
import { MARBLE, paint } from "./materials.js";
import type { Mesh } from "./mesh.js";

function anyDirection(random: Random): Vector3 {
  const [z, angle] = [2 * random() - 1, 2 * Math.PI * random()];
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
}

/** Leaves around a dark heart, on an ellipsoid about the origin. They are lit as the ellipsoid would be. */
export function foliage(mesh: Mesh, random: Random, radii: Vector3, leaves: number, leafMetres: number): void {
  const [heart, heartHeight] = [0.72 * Math.min(radii[0], radii[1]), 0.75 * radii[2]];
  mesh.lathe(paint(0.11), 7, [0, -heartHeight, heart, -heartHeight / 2, heart, heartHeight / 2, 0, heartHeight]);
  for (let leaf = 0; leaf < leaves; leaf++) {
    const outward = anyDirection(random);
    const centre = scale([outward[0] * radii[0], outward[1] * radii[1], outward[2] * radii[2]], 0.8 + 0.25 * random());
    const facing = unitVector(add(outward, scale(anyDirection(random), 0.6)));
    const along = scale(unitVector(cross(facing, anyDirection(random))), leafMetres);
    const across = scale(cross(facing, along), 0.55);
    const corners = [add(centre, along), add(centre, across), subtract(centre, along), subtract(centre, across)];
    mesh.polygon(paint(0.15 + 0.13 * random()), corners, add(facing, outward));
  }
}

export function tree(mesh: Mesh, random: Random, height: number): void {
  mesh.lathe(MARBLE, 8, [0.95, 0, 0.95, 0.22, 0.78, 0.22, 0.78, 0.1]);
  mesh.lathe(paint(0.08), 8, [0.78, 0.1, 0, 0.1]);
  mesh.lathe(paint(0.13), 9, [0.24, 0, 0.15, 0.5, 0.11, height - 2]);
  for (let bough = 0; bough < 9; bough++) {
    const [x, y, z] = anyDirection(random);
    const radius = 0.65 + 0.3 * random();
    const at = mesh.at([1.15 * x, 1.15 * y, height - 1.7 + 0.85 * z]);
    foliage(at, random, [radius, radius, 0.8 * radius], 260, 0.13);
  }
}

export function pottedShrub(mesh: Mesh, random: Random): void {
  const height = 0.4 + 0.45 * random();
  mesh.lathe(paint(0.3 + 0.3 * random()), 14, [0.2, 0, 0.33, 0.46, 0.37, 0.46, 0.37, 0.55, 0.3, 0.55, 0, 0.5]);
  foliage(mesh.at([0, 0, 0.5 + 0.9 * height]), random, [0.42, 0.42, height], 320, 0.07);
}
