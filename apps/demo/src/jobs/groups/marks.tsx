import { Heart, HeartCrack, Lock } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import type { GroupsView, Member } from "../../store/view.js";

/** The marks in words, for a pointer that rests on the name and for a screen reader. */
export function describeMember({ marks, scores, wishes, choice, isLocked }: Member, view: GroupsView): string {
  const parts = [
    ...marks.map((at) => view.marks[at].meaning),
    ...scores.map((score, at) => `${view.scoreNames[at]} ${score}`),
    wishes && `with ${wishes.met} of ${wishes.of} wished for`,
    choice && `choice: ${choice}`,
    isLocked && "locked in place",
  ];
  return parts.filter(Boolean).join(", ");
}

export function Marks({
  member: { marks, scores, wishes, choice },
  view,
}: {
  member: Member;
  view: GroupsView;
}): ReactNode {
  return (
    <span className="marks" aria-hidden="true">
      {wishes && (wishes.met > 0 ? <Heart size={13} data-tone="yes" /> : <HeartCrack size={13} data-tone="no" />)}
      {choice && <b>{choice}</b>}
      {marks.map((at) => (
        <i key={at} style={{ "--mark": at } as CSSProperties}>
          {view.marks[at].letters}
        </i>
      ))}
      {view.scoreNames.map((name, at) => (
        <span key={name}>{scores[at]}</span>
      ))}
    </span>
  );
}

export function Legend({ view: { groups, marks, scoreNames } }: { view: GroupsView }): ReactNode {
  const members = groups.flatMap((group) => group.members);
  return (
    <ul className="marks key" aria-label="What the marks mean">
      {[...marks.entries()].map(([at, { letters, meaning }]) => (
        <li key={at}>
          <i style={{ "--mark": at } as CSSProperties}>{letters}</i> {meaning}
        </li>
      ))}
      {members.some(({ wishes }) => wishes) && (
        <>
          <li>
            <Heart size={13} data-tone="yes" /> has a wish met
          </li>
          <li>
            <HeartCrack size={13} data-tone="no" /> has none met
          </li>
        </>
      )}
      {members.some(({ isLocked }) => isLocked) && (
        <li>
          <Lock size={13} /> locked in place
        </li>
      )}
      {scoreNames.length > 0 && <li>Figures: {scoreNames.join(", then ")}</li>}
    </ul>
  );
}
