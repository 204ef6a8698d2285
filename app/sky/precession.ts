import {
  EquatorFromVector,
  MakeTime,
  RotateVector,
  Rotation_EQJ_EQD,
  Spherical,
  VectorFromSphere,
  type AstroTime,
  type RotationMatrix,
} from 'astronomy-engine';

interface Position {
  raDeg: number;
  decDeg: number;
}

// The picker places every target at one moment, and the rotation is most of the work.
let last: { time: AstroTime; rotation: RotationMatrix } | undefined;

/** A J2000 position on the true equator of the date. Aberration, at most 0.006°, is left out. */
export function precessed({ raDeg, decDeg }: Position, date: Date): Position {
  if (last?.time.date.getTime() !== date.getTime()) last = { time: MakeTime(date), rotation: Rotation_EQJ_EQD(date) };
  const toward = VectorFromSphere(new Spherical(decDeg, raDeg, 1), last.time);
  const { ra, dec } = EquatorFromVector(RotateVector(last.rotation, toward));
  return { raDeg: ra * 15, decDeg: dec };
}
