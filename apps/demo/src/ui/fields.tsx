import { readInteger, readNumber } from "@fairdim/model/internal";
import { CloseButton, NativeSelect, Radio, Stack, TextInput, type TextInputProps } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { type ReactNode, type SyntheticEvent, useState } from "react";

interface NumberProps extends Omit<TextInputProps, "value" | "onChange"> {
  value: number | undefined;
  least?: number;
  most?: number;
  /** An empty field then means "none". */
  optional?: boolean;
  decimals?: boolean;
  /** Waits for a pause in the typing, so that the 1 of 12 is never reported. */
  patient?: boolean;
  onChange(value: number | undefined): void;
}

/** A number, by default a whole one, that is reported only while it is valid. Anything else stays in the field, with the reason. */
export function NumberField({
  value,
  least = 0,
  most = 1e15,
  optional,
  decimals,
  patient,
  onChange,
  ...rest
}: NumberProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const report = useDebouncedCallback(onChange, { delay: 700, flushOnUnmount: true });
  const isValid = (text: string): boolean =>
    text === "" ? Boolean(optional) : (decimals ? readNumber : readInteger)(text) >= least && Number(text) <= most;
  const range = most < 1e15 ? `from ${least} to ${most.toLocaleString("en")}` : `of ${least} or more`;
  return (
    <TextInput
      {...rest}
      type="number"
      min={least}
      max={most}
      value={typed ?? value ?? ""}
      error={typed && !isValid(typed) ? `Give a ${decimals ? "" : "whole "}number ${range}.` : undefined}
      onChange={({ currentTarget: { value: text } }) => {
        setTyped(text);
        if (!isValid(text)) return report.cancel();
        (patient ? report : onChange)(text === "" ? undefined : Number(text));
      }}
      onKeyDown={({ key }) => key === "Enter" && report.flush()}
      onBlur={() => {
        report.flush();
        setTyped(undefined);
      }}
    />
  );
}

/** The entries of a list with commas. Nothing, if there are none. */
export function listIn(text: string): string[] | undefined {
  const list = text.split(",").flatMap((part) => part.trim() || []);
  return list.length > 0 ? list : undefined;
}

/** Text that is reported when the field is left or Enter is pressed. */
export function LineField({
  value,
  onChange,
  ...rest
}: Omit<TextInputProps, "onChange"> & { value: string; onChange(text: string): void }): ReactNode {
  const report = ({ currentTarget }: SyntheticEvent<HTMLInputElement>): unknown =>
    currentTarget.value.trim() !== value && onChange(currentTarget.value.trim());
  return (
    <TextInput
      key={value}
      {...rest}
      defaultValue={value}
      onBlur={report}
      onKeyDown={(event) => event.key === "Enter" && report(event)}
    />
  );
}

interface ChoiceProps<Value extends string> {
  label?: string;
  "aria-label"?: string;
  size?: "xs";
  description?: string;
  value: Value;
  choices: Record<Value, string>;
  onChange(value: NoInfer<Value>): void;
}

export function SelectField<Value extends string>({ choices, onChange, ...rest }: ChoiceProps<Value>): ReactNode {
  return (
    <NativeSelect
      {...rest}
      data={Object.entries<string>(choices).map(([value, label]) => ({ value, label }))}
      onChange={(event) => onChange(event.currentTarget.value as Value)}
    />
  );
}

interface NameProps {
  label: string;
  /** The label of the empty choice, if there is one. */
  none?: string;
  names: readonly string[];
  value: string | undefined;
  onChange(name: string): void;
}

/** A choice among the user's own names, in their own order. */
export function NameField({ none, names, value = "", onChange, label }: NameProps): ReactNode {
  const data = [...(none ? [{ value: "", label: none }] : []), ...names];
  return (
    <NativeSelect label={label} data={data} value={value} onChange={(event) => onChange(event.currentTarget.value)} />
  );
}

/** Names that have been picked, each with a button that removes it. */
export function Chips({
  label,
  names,
  onRemove,
}: {
  label: string;
  names: readonly string[];
  onRemove(name: string): void;
}): ReactNode {
  return (
    <ul className="chips" aria-label={label}>
      {names.map((name) => (
        <li key={name}>
          {name}
          <CloseButton size={24} iconSize={14} aria-label={`Remove ${name}`} onClick={() => onRemove(name)} />
        </li>
      ))}
    </ul>
  );
}

/** Each choice has a label and a line of explanation. */
export function RadioField<Value extends string>({
  choices,
  onChange,
  ...rest
}: Omit<ChoiceProps<Value>, "choices"> & { choices: Record<Value, [label: string, description?: string]> }): ReactNode {
  return (
    <Radio.Group {...rest} onChange={(value) => onChange(value as Value)}>
      <Stack gap={7} mt={6}>
        {Object.entries<[string, string?]>(choices).map(([value, [label, description]]) => (
          <Radio key={value} value={value} label={label} description={description} />
        ))}
      </Stack>
    </Radio.Group>
  );
}
