// How a step's number looks, and where it stands on its connection's label.
import { measureSteps } from '../../measure/steps';
import { placeText, resized } from '../../text/placed-text';
import type { NumberedStep } from '../../view/steps';
import { READABLE, standOut } from '../colors';
import type { SceneText, Theme } from '../types';

/** A request's number is on a filled plate, and a reply's on a hollow one. */
export function numberPaint(theme: Theme, isReply = false): { ink: string; color: string; rim: string } {
  const [strong, { background }] = [standOut(theme.accent, theme, READABLE), theme];
  return { ink: isReply ? strong : background, color: isReply ? background : strong, rim: strong };
}

/** A connection's texts, with the numbers that its label has left room for. */
export function withNumbers(texts: SceneText[], steps: readonly NumberedStep[], theme: Theme): SceneText[] {
  const [{ label, numbers }, [own, ...others]] = [measureSteps(steps), texts];
  const zoom = own.size / label.size;
  const placed = numbers.map(({ step, text, offset, padding }): SceneText => {
    const { ink, ...paint } = numberPaint(theme, step.isReply);
    return {
      ...placeText(resized(text, zoom), own.origin, [zoom * offset[0], zoom * offset[1]], ink),
      plate: { ...paint, padding: [zoom * padding[0], zoom * padding[1]] },
      step: step.number,
    };
  });
  return [{ ...own, align: 'left' }, ...placed, ...others];
}
