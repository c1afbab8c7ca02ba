// What the parsers of both standards hand to a consumer. Places and sizes are in luma samples, unless stated.
import type { CtuParameters } from '../sao/parser/golden.js';

export type Position = Readonly<Record<'x' | 'y', number>>;

/** A CTU, at its column and row. */
export interface CodingTreeUnit extends Position {
  /** Nothing, where the slice has SAO off. */
  readonly sao: CtuParameters | undefined;
}

/** What a coding unit itself codes, of the fields that come once in a quantization group. */
export interface QpSyntax {
  /** CuQpDeltaVal. */
  qpDelta: number | undefined;
  /** cu_chroma_qp_offset_flag, plus cu_chroma_qp_offset_idx. */
  chromaQpOffset: number | undefined;
}

/** The motion syntax of one reference list. */
export interface ListMotion {
  readonly list: number;
  readonly referenceIndex: number;
  /** As coded: one for each control point, or none where they are implied. */
  readonly differences: readonly Position[];
  /** mvp_l0_flag or mvp_l1_flag. */
  readonly predictor: number;
}

/** A block that has levels. */
export interface TransformBlock extends Position {
  readonly component: number;
  /** In the component's own samples. */
  readonly width: number;
  readonly height: number;
  readonly skipsTransform: boolean;
  /** TransCoeffLevel, row by row. */
  readonly levels: Int16Array | Int32Array;
}

/** Takes one slice's units in coding order, and may keep them. An InputError that it throws is given its CTU. */
export interface UnitConsumer<Ctu extends CodingTreeUnit, Unit> {
  /** It comes before the CTU's coding units. */
  codingTreeUnit(ctu: Ctu): void;
  /** It comes once all of the unit is parsed, with its transform units. */
  codingUnit(unit: Unit): void;
}

/** A CTU with its coding units. */
export interface CtuUnits<Ctu extends CodingTreeUnit = CodingTreeUnit, Unit = unknown> {
  readonly ctu: Ctu;
  readonly units: Unit[];
}
