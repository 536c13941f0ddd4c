import type { ConnectionType, GeometryType, NodeType } from '../../grammar/vocabulary';
import * as vector from '../geometry/vector';
import { isRecord, setOwn } from '../model/plain-data';
import { capitalized } from '../text/capitalized';

const DISPLAY_NAMES = new Map([
  ['datapath', 'Data Path'],
  ['dataflow', 'Data Flow'],
  ['controlflow', 'Control Flow'],
]);
const SIZE_UNITS = ['B', 'KB', 'MB', 'GB', 'TB'];

const displayName = (word: string): string => DISPLAY_NAMES.get(word) ?? capitalized(word);

let idsGiven = 0;

/** Keeps functions and class instances' fields, which `structuredClone` would refuse or drop. */
function deepClone<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(deepClone) as Value;
  if (value instanceof Date || value instanceof RegExp || ArrayBuffer.isView(value))
    return structuredClone(value);
  if (value instanceof Set) return new Set(Array.from(value, deepClone)) as Value;
  if (value instanceof Map)
    return new Map(Array.from<[unknown, unknown], [unknown, unknown]>(value, deepClone)) as Value;
  return Object.fromEntries(Object.entries(value).map(deepClone)) as Value;
}

function deepMerge<Target>(target: Target, source: Partial<Target>): Target {
  const merged = deepClone(target) as Record<string, unknown>;
  for (const [key, value] of Object.entries(source)) {
    const earlier = Object.hasOwn(merged, key) ? merged[key] : undefined;
    setOwn(merged, key, isRecord(earlier) && isRecord(value) ? deepMerge(earlier, value) : deepClone(value));
  }
  return merged as Target;
}

/** The general helpers of 3d-ast-generator. */
export class Helpers {
  static deepClone = deepClone;
  static deepMerge = deepMerge;
  static isObject = isRecord;
  static lerpPosition = vector.lerp;
  static distance3D = vector.distance;
  static addVectors = vector.add;
  static subtractVectors = vector.subtract;
  static multiplyVector = vector.scale;
  static normalizeVector = vector.normalize;
  static dotProduct = vector.dot;
  static crossProduct = vector.cross;
  static getNodeTypeDisplayName: (type: NodeType) => string = displayName;
  static getConnectionTypeDisplayName: (type: ConnectionType) => string = displayName;
  static getGeometryTypeDisplayName: (type: GeometryType) => string = displayName;

  /** A new id on each call. */
  static generateId(prefix = 'id'): string {
    return `${prefix}_${(idsGiven++).toString(36)}_${Math.random().toString(36).slice(2, 12)}`;
  }

  static degToRad(degrees: number): number {
    return (degrees / 180) * Math.PI;
  }

  static radToDeg(radians: number): number {
    return (radians / Math.PI) * 180;
  }

  static clamp(value: number, min: number, max: number): number {
    return value < min ? min : value > max ? max : value;
  }

  static lerp(from: number, to: number, share: number): number {
    return from + share * (to - from);
  }

  /** The member whose value or name is `value`, in any letter case. */
  static stringToEnum<Enum extends Record<string, string>>(
    members: Enum,
    value: string,
    fallback: Enum[keyof Enum],
  ): Enum[keyof Enum] {
    const found = Object.entries(members).find((entry) =>
      entry.some((word) => word.toLowerCase() === value.toLowerCase()),
    );
    return (found?.[1] ?? fallback) as Enum[keyof Enum];
  }

  /** 1536 is `1.5 KB`. */
  static formatFileSize(bytes: number): string {
    const unit = Math.max(
      0,
      SIZE_UNITS.findLastIndex((_, power) => bytes >= 1024 ** power),
    );
    return `${(bytes / 1024 ** unit).toFixed(1)} ${SIZE_UNITS[unit]}`;
  }

  /** With the thousands marked as the user's locale does. */
  static formatNumber(value: number): string {
    return new Intl.NumberFormat().format(value);
  }

  /** Calls `action` once the calls have stopped for `wait` milliseconds. */
  static debounce<Args extends unknown[]>(
    action: (...args: Args) => unknown,
    wait: number,
  ): (...args: Args) => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    return (...args) => {
      clearTimeout(timer);
      timer = setTimeout(action, wait, ...args);
    };
  }

  /** Calls `action` at once, then drops the calls of the next `wait` milliseconds. */
  static throttle<Args extends unknown[]>(
    action: (...args: Args) => unknown,
    wait: number,
  ): (...args: Args) => void {
    let isOpen = true;
    return (...args) => {
      if (!isOpen) return;
      isOpen = false;
      setTimeout(() => (isOpen = true), wait);
      action(...args);
    };
  }
}
