import type { Instance } from "@fairdim/model";
import { capacityShortfall, counted, type Problem, word } from "@fairdim/model/internal";
import { commonSizes, Lots } from "@fairdim/search/internal";

/** If sets kept together make the bundles' sizes impossible, the arithmetic that shows it. */
function sizeReason(problem: Problem): string | undefined {
  const { agentCount: n, itemCount, leftover } = problem;
  const sizes = commonSizes(Lots.of(problem));
  if (!sizes || leftover) return undefined;
  const { allowed, whole } = sizes;
  if (allowed.min > allowed.max || allowed.min * n > itemCount || allowed.max * n < itemCount) return undefined;
  const range = `${allowed.min < allowed.max ? `${allowed.min} to ` : ""}${counted(allowed.max, "item")}`;
  const start = `A share must have ${range}, and the sets kept together`;
  const shares = counted(n, "share");
  if (whole.min > whole.max) return `${start} make no such number.`;
  if (whole.max * n < itemCount) {
    return `${start} make at most ${whole.max} of that. So ${shares} hold ${whole.max * n}, but there are ${itemCount}.`;
  }
  if (whole.min * n <= itemCount) return undefined;
  return `${start} make at least ${whole.min} of that. So ${shares} need ${whole.min * n}, but there are ${itemCount}.`;
}

/** If plain arithmetic on capacities or sizes shows that the rules clash, that arithmetic. */
export function arithmeticOfClash(instance: Instance, problem: Problem): { by: string; reason: string } | undefined {
  const shortfall = capacityShortfall(problem);
  if (shortfall) return { by: "capacities", reason: word(shortfall.reason(instance)) };
  const reason = sizeReason(problem);
  return reason === undefined ? undefined : { by: "sizes", reason };
}
