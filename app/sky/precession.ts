import { EquatorFromVector, RotateVector, Rotation_EQJ_EQD, Spherical, VectorFromSphere } from 'astronomy-engine';

interface Position {
  raDeg: number;
  decDeg: number;
}

/** A J2000 position on the true equator of the date. Aberration, at most 0.006°, is left out. */
export function precessed({ raDeg, decDeg }: Position, date: Date): Position {
  const toward = VectorFromSphere(new Spherical(decDeg, raDeg, 1), date);
  const { ra, dec } = EquatorFromVector(RotateVector(Rotation_EQJ_EQD(toward.t), toward));
  return { raDeg: ra * 15, decDeg: dec };
}
