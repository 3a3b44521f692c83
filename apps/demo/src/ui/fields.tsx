import { readInteger, readNumber } from "@fairdim/model/internal";
import { CloseButton, NativeSelect, Radio, Stack, TextInput, type TextInputProps } from "@mantine/core";
import { type ReactNode, useState } from "react";

interface WholeProps extends Omit<TextInputProps, "value" | "onChange"> {
  value: number | undefined;
  least?: number;
  most?: number;
  /** An empty field then means "none". */
  optional?: boolean;
  onChange(value: number | undefined): void;
}

/** A whole number that is reported only while it is valid. Anything else stays in the field, with the reason. */
export function WholeField({ value, least = 0, most = 1e15, optional, onChange, ...rest }: WholeProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const isValid = (text: string): boolean =>
    text === "" ? Boolean(optional) : readInteger(text) >= least && Number(text) <= most;
  const range = most < 1e15 ? `from ${least} to ${most.toLocaleString("en")}` : `of ${least} or more`;
  return (
    <TextInput
      {...rest}
      type="number"
      min={least}
      max={most}
      value={typed ?? value ?? ""}
      error={typed && !isValid(typed) ? `Give a whole number ${range}.` : undefined}
      onChange={({ currentTarget: { value: text } }) => {
        setTyped(text);
        if (isValid(text)) onChange(text === "" ? undefined : Number(text));
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}

/** Digits and perhaps a decimal point. 1,200 and 1.200 are refused, since each means two things around the world. */
export function isAmount(text: string): boolean {
  return readNumber(text) < 1e13 && !/[+-]|\.\d{3}/.test(text);
}

interface ChoiceProps<Value extends string> {
  label: string;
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
