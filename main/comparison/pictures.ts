// Whether two sessions were given the same frames.
import { isDeepStrictEqual } from "node:util";
import { decodeCameraImage } from "../frames/read-image.js";
import type { Session } from "../sessions/session.js";
import { PICTURES, type Picture } from "../sessions/topics.js";
import type { DesignRecord } from "../sessions/types.js";

const inputOf = ({ header }: Session): DesignRecord["input"] => (header.extractor ?? header.design).input;

/** A session holds only as much of a frame as its design and its tracking took, and the rest cannot be compared. */
export async function differingPictures(a: Session, b: Session, index: number): Promise<Picture[]> {
  const takeAlike = isDeepStrictEqual(inputOf(a), inputOf(b));
  const differing: Picture[] = [];
  for (const picture of PICTURES) {
    const holders = [a, b].filter((session) => session.hasPicture(index, picture)).length;
    // Deep grey is recorded after it was rounded to the design's bits.
    if (!takeAlike && picture.endsWith("deep")) continue;
    const isForTracking = picture === "depth" || (picture === "right" && inputOf(a)?.kind !== "stereo");
    const differs =
      holders === 2 || picture === "image"
        ? !(await samePixels(a, b, index, picture))
        : holders === 1 && takeAlike && !isForTracking;
    if (differs) differing.push(picture);
  }
  return differing;
}

/** The same pixels may have been stored as different PNG files. */
async function samePixels(a: Session, b: Session, index: number, picture: Picture): Promise<boolean> {
  const files = await Promise.all([a, b].map((session) => session.picture(index, picture)));
  if (Buffer.compare(files[0], files[1]) === 0) return true;
  const [one, other] = await Promise.all(
    [a, b].map(({ path }, i) =>
      decodeCameraImage(
        files[i],
        `The ${picture} picture of frame ${index} of ${path}`,
        {},
        { colour: true, bits: 16 },
      ),
    ),
  );
  return isDeepStrictEqual(one, other);
}
