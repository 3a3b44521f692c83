import type { ReactNode } from "react";
import { configure } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { NameField } from "../../ui/fields.js";
import { CashField } from "../../workspace/settings/cash.js";

const MOST_OFFERED = 200;

export function Money({ view: { setup, division } }: { view: View }): ReactNode {
  const { settle, cash } = setup;
  const names = new Set([
    ...(division?.dimensions.slice(0, MOST_OFFERED) ?? []),
    ...(settle === undefined ? [] : [settle]),
  ]);
  return (
    <>
      <NameField
        label="Even out with payments, in"
        none="No payments"
        names={[...names]}
        value={settle}
        onChange={(name) => configure(name ? { settle: name } : { settle: undefined, cash: undefined })}
      />
      {settle !== undefined && <CashField cash={cash} />}
    </>
  );
}
