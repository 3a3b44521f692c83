import { NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { configure } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { CashField } from "../../workspace/settings/cash.js";

const MOST_OFFERED = 200;

export function Money({ view: { setup, report } }: { view: View }): ReactNode {
  const { settle, cash } = setup;
  const names = new Set([
    ...(report?.dimensions.slice(0, MOST_OFFERED) ?? []),
    ...(settle === undefined ? [] : [settle]),
  ]);
  return (
    <>
      <NativeSelect
        label="Even out with payments, in"
        value={settle ?? ""}
        data={[{ value: "", label: "No payments" }, ...[...names].map((name) => ({ value: name, label: name }))]}
        onChange={({ currentTarget: { value } }) =>
          configure(value ? { settle: value } : { settle: undefined, cash: undefined })
        }
      />
      {settle !== undefined && <CashField cash={cash} />}
    </>
  );
}
