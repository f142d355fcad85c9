// logit.ts's Newton step written out for two terminals, as in the paper's experiments. With no loop,
// its figures stay in registers. Every operation is the same, so the bits are too.
import { exponential } from "../../numeric/exponential.ts";
import { LogitAllocation, STEP_LENGTHS } from "./logit.ts";

// The compiler folds a file's own constants, but not those that it imports.
const { NEAR, LAST_STEP } = STEP_LENGTHS;

export class PairAllocation extends LogitAllocation {
  protected override newton(iterations: number): boolean {
    for (let iteration = 0; iteration < iterations; iteration++) if (this.advance()) return true;
    return false;
  }

  /** Says whether this step was the last. */
  private advance(): boolean {
    const { theta, leastStiffness, longestStep } = this;
    const one = this.sites[0], two = this.sites[1];
    const spill = 1 - theta;
    const common = this.logBase - spill * this.logSum;
    one.congest();
    two.congest();
    const { share: shareOne, bend: bendOne } = one, { share: shareTwo, bend: bendTwo } = two;
    const slackOne = one.stiffness < leastStiffness, slackTwo = two.stiffness < leastStiffness;
    const exact = !slackOne && !slackTwo;
    const softOne = 1 / (slackOne ? leastStiffness : one.stiffness);
    const softTwo = 1 / (slackTwo ? leastStiffness : two.stiffness);
    const ownOne = (one.utility + one.congestion + common - one.logVolume) * softOne;
    const ownTwo = (two.utility + two.congestion + common - two.logVolume) * softTwo;
    const weightOne = shareOne * (1 - bendOne * softOne);
    const weightTwo = shareTwo * (1 - bendTwo * softTwo);

    const response = 1 / (theta + spill * (shareOne * softOne + shareTwo * softTwo));
    const firstOrder = (-1 + shareOne * (1 + ownOne) + shareTwo * (1 + ownTwo)) * response;
    const drag = spill * firstOrder;
    const totalSquare = theta * firstOrder * theta * firstOrder;
    const squares = totalSquare + (ownOne * ownOne + ownTwo * ownTwo) +
      drag * drag * (softOne * softOne + softTwo * softTwo);
    if (!(squares < Infinity)) return false;
    const curvature = weightOne * ownOne * ownOne + weightTwo * ownTwo * ownTwo -
      drag * (2 * (weightOne * ownOne * softOne + weightTwo * ownTwo * softTwo) -
          drag * (weightOne * softOne * softOne + weightTwo * softTwo * softTwo)) -
      totalSquare;

    const near = exact && squares < NEAR * NEAR ? 0.5 : 0;
    const plainOne = ownOne - drag * softOne, plainTwo = ownTwo - drag * softTwo;
    const damping = squares > longestStep * longestStep
      ? Math.min(1, longestStep / Math.abs(plainOne), longestStep / Math.abs(plainTwo))
      : 1;
    const secondOrder = near * curvature * response;
    const logSumStep = damping * firstOrder + secondOrder;
    const totalStep = theta * logSumStep;
    const stepOne = damping * plainOne -
      (near * bendOne * plainOne * plainOne + spill * secondOrder) * softOne;
    const stepTwo = damping * plainTwo -
      (near * bendTwo * plainTwo * plainTwo + spill * secondOrder) * softTwo;
    this.logSum += logSumStep;
    one.logVolume += stepOne;
    two.logVolume += stepTwo;
    const gainOne = stepOne - totalStep, gainTwo = stepTwo - totalStep;
    const last = squares < (exact ? LAST_STEP * LAST_STEP : 1e-26);
    this.total *= last ? 1 + totalStep * (1 + totalStep / 2) : exponential(totalStep);
    one.share = shareOne * (last ? 1 + gainOne * (1 + gainOne / 2) : exponential(gainOne));
    two.share = shareTwo * (last ? 1 + gainTwo * (1 + gainTwo / 2) : exponential(gainTwo));
    one.volume = one.share * this.total;
    two.volume = two.share * this.total;
    return last;
  }
}
