import { Modal } from "@mantine/core";
import type { ReactNode } from "react";

/** The ideas, for someone who has never met them. */
export function Help({ opened, onClose }: { opened: boolean; onClose(): void }): ReactNode {
  return (
    <Modal opened={opened} onClose={onClose} title="How fairdim works" size="lg">
      <div className="prose">
        <h3>Groups</h3>
        <p>
          Groups are made alike: first in size, then in how many of each kind they have, then in their averages and
          spreads. An empty cell is left out of an average. With names alone, the groups are drawn by lot.{" "}
        </p>
        <h3>Changes</h3>
        <p>
          The split on screen is kept when people come or go, or a rule is added: newcomers are placed, and others move
          only if a rule forces it. You can then even it out with a few moves, or start afresh. Whoever you have moved
          by hand stays through the first, and whoever you have locked stays through both.
        </p>
        <h3>Items and shares</h3>
        <p>
          Under Resources and Own values, each row is an <b>item</b> that cannot be cut up, such as a machine or a
          piano. What one team or person gets is their <b>share</b>.
        </p>
        <h3>Fair up to one item</h3>
        <p>
          Someone <b>envies</b> another whose share is worth more in some column. With whole items a little envy is
          usually unavoidable, so fairdim measures how small it is: how many items would have to be taken out of the
          other share to end it. Nothing is really taken away. “Fair up to 1 item” means that no gap is larger than a
          single item.
        </p>
        <p>
          fairdim looks for the division that needs the fewest such items, and says whether it has proven that none
          needs fewer. Among those divisions it then looks for the one that best meets your goal, such as the most even.
        </p>
        <h3>Payments</h3>
        <p>
          Where values are money, payments can end the envy that is left. They rest on the values that people give, and
          someone who knows the others’ values may gain by giving false ones. That is why each enters them in private.
        </p>
        <h3>What it does not promise</h3>
        <p>
          One item can be a large one, so look at the shares too. And fairness reaches only as far as the columns that
          you tick.
        </p>
        <h3>Your data</h3>
        <p>
          Everything is worked out and saved in this browser. Nothing is uploaded, and after one visit the app works
          offline. All that you open or change stays under Recent until you delete it. To keep work safe or take it to
          another computer, download its project file.
        </p>
        <p className="soft">
          The definitions are those of Kawase, Roy and Sanpui,{" "}
          <i>Simultaneously Fair Allocation of Indivisible Items Across Multiple Dimensions</i>, where fair up to c
          items is called sEFc.
        </p>
      </div>
    </Modal>
  );
}
